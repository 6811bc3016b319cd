import { DefinitionError } from '@rowcast/core';
import fs from 'node:fs/promises';

/** SQL starts with ASCII, so without a byte-order mark the place of the zero byte tells UTF-16's order. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

function decode(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  let faultAt = text.indexOf('\0');
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    faultAt = text.indexOf('\ufffd');
  }
  if (/^\s*[{[]/.test(text)) {
    const fix = "Give the job's SQL file. To print the rows of a data file, use `rowcast decode`.";
    throw new DefinitionError({ place: { file }, reason: 'this is data, not a job', fix });
  }
  // A line end inside a string, such as a JSON Schema over several lines, means the same however the file was saved.
  if (faultAt < 0) return text.replace(/\r\n?/g, '\n');
  throw new DefinitionError({
    place: { file, line: text.slice(0, faultAt).split(/\r\n?|\n/).length },
    reason: 'the job is not text in UTF-8 or UTF-16',
    fix: 'Save it as UTF-8.',
  });
}

/** Reads a job from a file, or from stdin for `-`, however an editor saved it. */
export async function readJobText(file: string): Promise<string> {
  if (file === '-') return decode(Buffer.concat(await process.stdin.toArray()), 'stdin');
  const bytes = await fs.readFile(file).catch((cause: NodeJS.ErrnoException) => {
    const reasons: Record<string, string> = {
      ENOENT: 'there is no such job file',
      EISDIR: 'this is a folder, not a job file',
    };
    const fix = /^\s*(create|select|insert)\s/i.test(file) ? 'To give the statements themselves, use -e.' : undefined;
    // Statements given by mistake are not repeated, as they may hold a secret.
    throw new DefinitionError({ place: fix ? undefined : { file }, reason: reasons[cause.code!] ?? cause.code!, fix });
  });
  return decode(bytes, file);
}
