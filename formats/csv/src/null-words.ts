const nullWord = /^(?:null|\(null\)|nil|none|#?n\/?a|<na>|nat|\\N|-)$/i;

/** Whether the text is how a database, R, pandas or a spreadsheet exports a missing value. */
export function isNullWord(text: string): boolean {
  return nullWord.test(text.trim());
}
