import { type Code, joinCode, js, objectLiteral, variable } from './code.js';
import { compile } from './compile.js';

/** Past this many arguments a call costs more than it saves. */
const maxArguments = 100;

/**
 * An expression that makes a row in a decoder's hot path. Once some objects of a literal have outlived a collection, V8
 * puts all later ones in the old generation, which costs a third of the speed. It does not do that to a constructor's,
 * and with Object's prototype those are as plain.
 */
export function newRow(entries: readonly (readonly [key: string, value: Code])[]): Code {
  // Assigning to a name such as `__proto__` would not make an own property.
  if (entries.length > maxArguments || entries.some(([key]) => key in Object.prototype)) return objectLiteral(entries);
  const parameters = entries.map(([key]) => variable(key));
  // Compiled apart, as the instances of one decoder must share it: rows of many constructors slow down every access.
  const constructor = compile<() => void>({
    name: 'row constructor',
    generate: () => js`function Row(${joinCode(parameters)}) {
        ${entries.map(([key], index) => js`this[${key}] = ${parameters[index]};`)}
      }
      Row.prototype = Object.prototype;
      return Row;`,
  });
  return js`new ${constructor}(${joinCode(entries.map(([, value]) => value))})`;
}
