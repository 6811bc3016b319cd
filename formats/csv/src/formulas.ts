// Text that already has apostrophes before such a start gets one more, so that taking one off is always right.
const formula = /^'*[=+\-@\t\r\n]/;

/** Spreadsheets run a cell that starts with one of these characters, unless an apostrophe comes first. */
export function escapeFormula(text: string): string {
  return formula.test(text) ? `'${text}` : text;
}

export function unescapeFormula(text: string): string {
  return text.startsWith("'") && formula.test(text) ? text.slice(1) : text;
}
