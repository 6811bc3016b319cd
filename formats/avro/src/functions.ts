import { js, variable, withinColumn, type Code } from '@rowcast/codec';

/** Statements that deal with one field. An error in them is blamed on `column`. */
export interface FieldStep {
  readonly column: string;
  readonly code: Code;
}

/** V8 does not optimize a very long function, so a wide record is handled this many fields at a time. */
const fieldsPerFunction = 48;

/** The functions of a generated decoder or encoder. */
export class Functions {
  private readonly declarations: Code[] = [];

  /** Declares a function, and gives its name. */
  declare(hint: string, parameters: Code, body: Code): Code {
    const name = variable(hint);
    this.declarations.push(js`function ${name}(${parameters}) {
      ${body}
    }`);
    return name;
  }

  /** Statements that run `steps` in order. The steps may use no variables but `parameters`. */
  inGroups(parameters: Code, steps: readonly FieldStep[]): Code {
    if (steps.length <= fieldsPerFunction) return blamingColumns(steps);
    const calls: Code[] = [];
    for (let start = 0; start < steps.length; start += fieldsPerFunction) {
      const group = this.declare('fields', parameters, blamingColumns(steps.slice(start, start + fieldsPerFunction)));
      calls.push(js`${group}(${parameters});`);
    }
    return js`${calls}`;
  }

  /** The whole source, which returns `main`. */
  returning(main: Code): Code {
    return js`${this.declarations}
      return ${main};`;
  }
}

/** Runs `steps` and then `last`, naming the column in any error. */
export function blamingColumns(steps: readonly FieldStep[], last: Code = js``): Code {
  return js`let column;
    try {
      ${steps.map(({ column, code }) => js`column = ${column}; ${code}`)}
      ${last}
    } catch (error) {
      throw ${withinColumn}(error, column);
    }`;
}
