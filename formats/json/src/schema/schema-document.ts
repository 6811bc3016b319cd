// A JavaScript object lists keys such as "2024" first, whatever their place. Columns go by position, so those keys are
// marked before the text is parsed.
const mark = '\0';
const commentOrString = /\/\/.*|\/\*[^]*?\*\/|(["'])(\d+)\1(?=\s*:)|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/g;

export function markNumericKeys(text: string): string {
  return text.replace(commentOrString, (token, _quote, digits?: string) =>
    digits ? JSON.stringify(mark + digits) : token,
  );
}

export function entriesAsWritten(node: object): [string, unknown][] {
  return Object.entries(node).map(([key, value]) => [
    key.startsWith(mark) && /^.\d+$/.test(key) ? key.slice(1) : key,
    value,
  ]);
}

/** What a reference such as `#/definitions/point` points at. Undefined if the document does not have it. */
export function resolvePointer(root: unknown, pointer: string): unknown {
  let node = root;
  for (const step of pointer.split('/').slice(1)) {
    if (typeof node !== 'object' || node === null) return undefined;
    const name = unescapeUri(step).replaceAll('~1', '/').replaceAll('~0', '~');
    const parent = node as Readonly<Record<string, unknown>>;
    const key = [name, mark + name].find((spelling) => Object.hasOwn(parent, spelling));
    node = key === undefined ? undefined : parent[key];
  }
  return node;
}

/** A pointer should be percent-encoded, but one with a bare `%` has only one meaning too. */
function unescapeUri(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}
