/** A name in generated code. It is given its final, unique spelling when the code is rendered. */
export interface Variable {
  readonly hint: string;
  /** Present if the name stands for a value from outside the generated code. */
  readonly reference?: { readonly value: unknown };
}

/** A piece of JavaScript source. Only `js` and its helpers make one, so data never becomes code by accident. */
export class Code {
  /** @internal */
  readonly parts: readonly (string | Variable | Code)[];

  /** @internal */
  constructor(parts: readonly (string | Variable | Code)[]) {
    this.parts = parts;
  }
}

/** What can stand in a `js` template. */
export type CodeValue =
  Code | readonly Code[] | string | number | bigint | boolean | null | ((...args: never[]) => unknown);

/**
 * Builds code from a template. A string becomes a quoted literal, other primitives become themselves, a function is
 * passed by reference, and a list of code is laid out one piece a line. Backslashes in the template stay as written.
 * Comments are left out of the code, so no value ends up in one.
 */
export function js(template: TemplateStringsArray, ...values: readonly CodeValue[]): Code {
  const parts: (string | Code)[] = [template.raw[0]];
  values.forEach((value, index) => parts.push(toPart(value), template.raw[index + 1]));
  return new Code(parts);
}

function toPart(value: CodeValue): string | Code {
  if (value instanceof Code) return value;
  if (Array.isArray(value)) return joinCode(value, new Code(['\n']));
  if (typeof value === 'string') return textLiteral(value);
  if (typeof value === 'function') return reference(value, value.name);
  if (typeof value === 'boolean' || value === null) return String(value);
  if (typeof value === 'number' || typeof value === 'bigint') {
    const literal = typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : String(value);
    return literal.startsWith('-') ? `(${literal})` : literal;
  }
  throw new TypeError(`${typeof value} cannot stand in generated code; pass objects through reference()`);
}

/**
 * What JSON leaves as it is, but would end a line, open or close a comment, end a string in other quotes, or steer the
 * terminal on which the code is printed.
 */
const unsafeInCode = /[\u2028\u2029'\x7f-\x9f]|\/(?=[/*])|(?<=\*)\//g;

/** Text as a string literal that stays on its line and stays text, wherever a template puts it. */
export function textLiteral(text: string): string {
  return JSON.stringify(text).replace(unsafeInCode, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Joins pieces of code, with a comma unless told otherwise. */
export function joinCode(pieces: readonly Code[], separator: Code = js`, `): Code {
  return new Code(pieces.flatMap((piece, index) => (index === 0 ? [toPart(piece)] : [separator, toPart(piece)])));
}

/** A fresh name, for the code to declare. `hint` may be any text, such as a column's name: it only aids reading. */
export function variable(hint: string): Code {
  return new Code([{ hint }]);
}

/** Names a run-time value. Cached code shares it between instances, so it must hold no state of theirs. */
export function reference(value: unknown, hint: string): Code {
  return new Code([{ hint, reference: { value } }]);
}

/** An object literal that makes an own property of every key, `__proto__` included. */
export function objectLiteral(entries: readonly (readonly [key: string, value: Code])[]): Code {
  const properties = entries.map(([key, value]) =>
    key === '__proto__' ? js`[${key}]: ${value},` : js`${key}: ${value},`,
  );
  return js`{
    ${properties}
  }`;
}

/** Reads a row's field. A field named `constructor` or `__proto__` is undefined unless the row itself has it. */
export function fieldAccess(row: Code, name: string): Code {
  if (!(name in Object.prototype)) return js`${row}[${name}]`;
  return js`(Object.hasOwn(${row}, ${name}) ? ${row}[${name}] : undefined)`;
}
