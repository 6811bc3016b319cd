// Control characters, line and paragraph separators, and the marks that reorder text on a terminal.
const unprintable = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const shortEscapes: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Makes text safe to print on one line of a terminal. */
export function escapeControls(text: string): string {
  return text.replace(
    unprintable,
    (char) => shortEscapes[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Shows a user's text in a message: in double quotes, escaped, and cut short if it is long. */
export function quote(text: string, maxLength = 60): string {
  const shown = escapeControls(JSON.stringify(text.slice(0, maxLength)));
  return text.length > maxLength ? `${shown}…` : shown;
}
