import { DefinitionError, escapeControls, OutageError } from '@rowcast/core';
import { existsSync, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { Context } from './options.js';

/** Flink takes `%20` in a `file:` path as it stands, and other tools mean a space by it. What exists settles it. */
function resolveFileUrl(root: string, urlPath: string): string {
  return urlPath.split('/').reduce((folder, name) => {
    const literal = path.join(folder, name);
    try {
      return existsSync(literal) ? literal : path.join(folder, decodeURIComponent(name));
    } catch {
      return literal;
    }
  }, root);
}

/** The table's path as it would be written without a scheme. It may be relative. */
export function localPath({ options }: Context): string {
  if (options.path === '') throw new DefinitionError({ reason: "the option 'path' is empty" });
  const fileUrl = /^file:(?:\/\/(?:localhost)?)?\/(?!\/)(.*)$/is.exec(options.path);
  if (fileUrl) {
    const root = /^[a-z]:/i.test(fileUrl[1]) && path.sep === '\\' ? '' : path.sep;
    return resolveFileUrl(root, fileUrl[1]) + (options.path.endsWith('/') ? '/' : '');
  }
  const scheme = /^[a-z][a-z\d+.-]+:\/\//i.exec(options.path)?.[0];
  if (!scheme) return options.path;
  // The rest of a URL may hold a password.
  throw new DefinitionError({
    reason: `the path starts with ${scheme} and names nothing on this machine`,
    fix: "Give a local path or a file:/// URL, or pipe the data through 'path' = '-'.",
  });
}

/** The table's path, made absolute. */
export function absolutePath(context: Context): string {
  const resolved = path.resolve(context.baseDirectory, localPath(context));
  if (resolved !== context.deadLetterPath) return resolved;
  throw new DefinitionError({
    reason: `'path' and 'dead-letter.path' both name ${displayPath(resolved)}`,
    fix: 'Keep the dead letters in a file of their own.',
  });
}

/** Names a file for people: from the working directory if it lies below it, and safe for a terminal. */
export function displayPath(absolute: string): string {
  const relative = path.relative(process.cwd(), absolute);
  return escapeControls(relative === '' || relative.split(path.sep)[0] === '..' ? absolute : relative);
}

/** Undefined if there is nothing at the path. */
export async function statIfPresent(file: string): Promise<Stats | undefined> {
  try {
    return await stat(file);
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR')) return undefined;
    throw error;
  }
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

/** Puts a failed system call into plain words. Any other error is returned as it is. */
export function explainSystemError(error: unknown, action: 'read' | 'write', name: string): unknown {
  const { syscall, errno = 0, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (!syscall) return error;
  const description = getSystemErrorMap().get(errno)?.[1] ?? message;
  return new OutageError({ reason: `cannot ${action} ${name}: ${description}`, cause: error });
}
