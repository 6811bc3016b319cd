/** Covers four or more bytes with little-endian integers, each with its offset. The last may overlap the one before. */
export function wordsOf(text: Uint8Array): [offset: number, word: number][] {
  const view = new DataView(text.buffer, text.byteOffset, text.length);
  return Array.from({ length: Math.ceil(text.length / 4) }, (_, index) => {
    const offset = Math.min(index * 4, text.length - 4);
    return [offset, view.getInt32(offset, true)];
  });
}
