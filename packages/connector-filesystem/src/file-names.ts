// Files are named as Flink names them, so that either program can read the other's folders.

/** Whether a folder's reader passes over this name. */
export const isHidden = (name: string): boolean => name.startsWith('.') || name.startsWith('_');

/** The hidden name that a file has until it is complete. It is cut short, as a disk limits the length of names. */
export const inProgressName = (name: string): string => `.${name.slice(0, 48)}.inprogress.${crypto.randomUUID()}`;

export const isInProgress = (name: string): boolean => name.startsWith('.') && name.includes('.inprogress.');

/** Names one job's part files in turn. */
export function partNamer(extension: string): () => string {
  const job = crypto.randomUUID();
  let count = 0;
  return () => `part-${job}-0-${count++}.${extension}`;
}

export const isPart = (name: string): boolean => name.startsWith('part-');
