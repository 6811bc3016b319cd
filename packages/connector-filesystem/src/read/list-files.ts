import { patternMatcher } from '@rowcast/codec';
import { DefinitionError, errorDetails, OutageError } from '@rowcast/core';
import type { Stats } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { isHidden, isInProgress } from '../file-names.js';
import { readsStdin, standardStream, type Context } from '../options.js';
import { absolutePath, displayPath, explainSystemError, localPath, statIfPresent } from '../paths.js';
import { expandGlob } from './glob.js';

export interface InputFile {
  /** Absolute, or `-`. */
  readonly path: string;
  /** For messages and dead letters. */
  readonly name: string;
  /** Standard input has none. */
  readonly stats?: Stats;
}

export const isPipe = ({ stats }: InputFile): boolean => stats?.isFIFO() ?? true;

async function pathFilter(pattern: string | undefined): Promise<(file: string) => boolean> {
  if (pattern === undefined) return () => true;
  return patternMatcher(wholePathExpression(pattern), "'source.path.regex-pattern'");
}

function wholePathExpression(pattern: string): RegExp {
  try {
    return new RegExp(`^(?:${pattern})$`);
  } catch (error) {
    throw new DefinitionError({ reason: `'source.path.regex-pattern' is wrong: ${errorDetails(error).reason}` });
  }
}

/** Sorts by name, with `part-9` before `part-10`, whatever the locale and the disk's own order. */
function sortPaths(paths: Iterable<string>): string[] {
  const padNumbers = (file: string): string => file.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return [...paths]
    .map((file) => ({ file, key: `${padNumbers(file).replaceAll(path.sep, '\x01')}\0${file}` }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ file }) => file);
}

/** Finds the files that a table's path names. Creating it checks the options, and reads nothing. */
export class FileLister {
  private readonly target: string;
  private filter: ((file: string) => boolean) | undefined;
  private readonly monitoring: boolean;

  constructor(private readonly context: Context) {
    this.target = absolutePath(context);
    this.monitoring = context.options['source.monitor-interval'] !== undefined;
  }

  /** Checks and compiles the pattern. It must have finished before `wouldList` is called. */
  async prepare(): Promise<void> {
    this.filter ??= await pathFilter(this.context.options['source.path.regex-pattern']);
  }

  /** The files that are there now, in a stable order. */
  async list(): Promise<InputFile[]> {
    if (readsStdin(this.context)) return [{ path: standardStream, name: 'stdin' }];
    await this.prepare();
    try {
      const found = new Map<string, Stats>();
      for (const root of await this.findRoots()) await this.collect(root, found, []);
      const files = sortPaths(found.keys()).filter((file) => this.isWanted(file));
      if (files.length === 0 && !this.monitoring) {
        this.context.logger.warn(`There is no file to read in ${displayPath(this.target)}.`);
      }
      return files.map((file) => ({ path: file, name: displayPath(file), stats: found.get(file) }));
    } catch (error) {
      throw explainSystemError(error, 'read', displayPath((error as NodeJS.ErrnoException).path ?? this.target));
    }
  }

  /** Whether a file at this path would be listed. Under a glob the answer is always no. `..` counts as hidden. */
  wouldList(file: string): boolean {
    const below = path.relative(this.target, file);
    return !path.isAbsolute(below) && !below.split(path.sep).some(isHidden) && this.isWanted(file);
  }

  private isWanted(file: string): boolean {
    return file !== this.context.deadLetterPath && this.filter!(file);
  }

  private async findRoots(): Promise<string[]> {
    if (await statIfPresent(this.target)) return [this.target];
    const given = localPath(this.context);
    const isPattern = /[*?[{]/.test(given);
    const matches = isPattern ? await expandGlob(this.context.baseDirectory, given) : [];
    if (matches.length > 0 || (isPattern && this.monitoring)) return matches;
    throw new OutageError({
      reason: `cannot read ${displayPath(this.target)}: ${isPattern ? 'no file matches' : 'no such file or directory'}`,
      fix: path.isAbsolute(given)
        ? undefined
        : `A relative path starts from ${displayPath(this.context.baseDirectory)}.`,
    });
  }

  private async collect(entry: string, found: Map<string, Stats>, ancestors: readonly string[]): Promise<void> {
    // In a folder that is being watched, files may be moved away at any time.
    const stats = await (this.monitoring ? statIfPresent(entry) : stat(entry));
    if (!stats) return;
    if (!stats.isDirectory()) {
      // A pipe is read if the path names it, but one that lies in a folder could make the job wait for ever.
      if (stats.isFile() || entry === this.target) found.set(entry, stats);
      return;
    }
    const folder = await realpath(entry);
    if (ancestors.includes(folder)) return;
    const names = await readdir(entry);
    if (!this.monitoring && names.some(isInProgress)) {
      this.context.logger.warn(`${displayPath(entry)} holds a file that a job has not finished. It is not read.`);
    }
    for (const name of names) {
      if (!isHidden(name)) await this.collect(path.join(entry, name), found, [...ancestors, folder]);
    }
  }
}
