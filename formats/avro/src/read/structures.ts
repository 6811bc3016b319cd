// The code that reads rows, arrays, maps and unions. Each function gives an expression, in which `input` is in scope.
import { elementPath, entryPath, js, objectLiteral, variable, withinColumn, type Code } from '@rowcast/codec';
import type { RowType } from '@rowcast/core';
import { blamingColumns, fieldsPerFunction, type Functions } from '../functions.js';

/** One value of a record, in the order of the bytes. */
export interface ReadStep {
  readonly column: string;
  readonly value: Code;
  /** False for a value that is only stepped over. */
  readonly isKept: boolean;
}

/** Fields of `row` that no step gives are NULL. */
export function rowCode(functions: Functions, row: RowType, steps: readonly ReadStep[]): Code {
  const isWide = steps.length > fieldsPerFunction;
  const locals = new Map<string, Code>();
  const statements = steps.map(({ column, value, isKept }) => {
    if (!isKept) return { column, code: js`${value};` };
    if (isWide) return { column, code: js`row[${column}] = ${value};` };
    const local = variable(column);
    locals.set(column, local);
    return { column, code: js`const ${local} = ${value};` };
  });
  const literal = objectLiteral(row.fields.map(({ name }) => [name, locals.get(name) ?? js`null`]));
  const body = isWide
    ? js`const row = ${literal};
        ${functions.inGroups(js`input, row`, statements)}
        return row;`
    : blamingColumns(statements, js`return ${literal};`);
  return js`${functions.declare('readRow', js`input`, body)}(input)`;
}

export function arrayCode(functions: Functions, item: Code, itemSize: number): Code {
  const body = js`const items = [];
    for (let count; (count = input.count(${itemSize})) > 0; ) {
      try {
        for (; count > 0; count--) items.push(${item});
      } catch (error) {
        throw ${withinColumn}(error, ${elementPath}('', items.length));
      }
    }
    return items;`;
  return js`${functions.declare('readArray', js`input`, body)}(input)`;
}

export function mapCode(functions: Functions, value: Code, valueSize: number): Code {
  const body = js`const entries = new Map();
    for (let count; (count = input.count(${valueSize + 1})) > 0; ) {
      for (; count > 0; count--) {
        const key = input.string();
        try {
          entries.set(key, ${value});
        } catch (error) {
          throw ${withinColumn}(error, ${entryPath}('', key));
        }
      }
    }
    return entries;`;
  return js`${functions.declare('readMap', js`input`, body)}(input)`;
}

export function unionCode(functions: Functions, branches: readonly Code[]): Code {
  if (branches.length === 2) return js`(input.branch(2) === 0 ? ${branches[0]} : ${branches[1]})`;
  const body = js`switch (input.branch(${branches.length})) {
    ${branches.map((branch, index) => js`case ${index}: return ${branch};`)}
  }`;
  return js`${functions.declare('readUnion', js`input`, body)}(input)`;
}
