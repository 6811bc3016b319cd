import { type Code, joinCode, js, objectLiteral, variable } from './code.js';

/** Past this many arguments a call costs more than it saves. */
const maxArguments = 100;

/**
 * Makes a row in a decoder's hot path: put `declaration` once at the top of the code, and `expression` where the row
 * is due. Once some objects of a literal have outlived a collection, V8 puts all later ones in the old generation,
 * which costs a third of the speed. It does not do that to a constructor's, and with Object's prototype those are as
 * plain.
 */
export function newRow(entries: readonly (readonly [key: string, value: Code])[]): {
  declaration: Code;
  expression: Code;
} {
  // Assigning to a name such as `__proto__` would not make an own property.
  if (entries.length > maxArguments || entries.some(([key]) => key in Object.prototype)) {
    return { declaration: js``, expression: objectLiteral(entries) };
  }
  const constructor = variable('Row');
  const parameters = entries.map(([key]) => variable(key));
  return {
    declaration: js`function ${constructor}(${joinCode(parameters)}) {
        ${entries.map(([key], index) => js`this[${key}] = ${parameters[index]};`)}
      }
      ${constructor}.prototype = Object.prototype;`,
    expression: js`new ${constructor}(${joinCode(entries.map(([, value]) => value))})`,
  };
}
