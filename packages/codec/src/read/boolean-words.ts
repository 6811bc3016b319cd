const words = new Map([
  ...['true', 't', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', '0'].map((word) => [word, false] as const),
]);

/**
 * Reads `true`/`false`, `t`/`f`, `yes`/`no` and `1`/`0`, in any case and with white space around. Undefined for other
 * text. Only a declared BOOLEAN shows that the short ones are meant as booleans, so leave `inferred-columns` to `textReader`.
 */
export function booleanFromWord(text: string): boolean | undefined {
  return words.get(text.trim().toLowerCase());
}
