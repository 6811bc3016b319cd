// Bytes cross to and from Java as base64; null stays null.

/** Text is taken as UTF-8. */
export function toBase64(bytes) {
  return bytes === null || bytes === undefined ? null : Buffer.from(bytes).toString('base64');
}

export function fromBase64(text) {
  return text === null ? null : Buffer.from(text, 'base64');
}
