/** The JSON object, array or further string that a string's content is meant to be, in UTF-8. */
export function innerJson(content: string): Buffer | undefined {
  if (!/^\s*[{["]/.test(content)) return undefined;
  // UTF-8 has no bytes for half a surrogate pair, but JSON has an escape.
  return Buffer.from(content.replace(/\p{Surrogate}/gu, (half) => `\\u${half.charCodeAt(0).toString(16)}`));
}

/** For a record that is one JSON string, what `innerJson` gives for its content. */
export function unwrapRecord(record: Buffer): Buffer | undefined {
  const text = record.toString().trim();
  if (!text.endsWith('"')) return undefined;
  try {
    return innerJson(JSON.parse(text) as string);
  } catch {
    return undefined;
  }
}
