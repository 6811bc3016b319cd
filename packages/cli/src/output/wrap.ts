/** Breaks text at spaces into lines of at most `width` characters. A longer word gets a line of its own. */
export function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S(.{0,${width - 1}}(?=\\s|$)|\\S*)`, 'g')) ?? [];
}
