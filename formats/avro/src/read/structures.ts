// The code that reads rows, arrays, maps and unions. Each function gives an expression, in which `input` is in scope.
import {
  elementPath,
  entryPath,
  js,
  objectLiteral,
  reference,
  variable,
  withinColumn,
  type Code,
} from '@rowcast/codec';
import type { RowType } from '@rowcast/core';
import { blamingColumns, fieldsPerFunction, type Functions } from '../functions.js';
import { minSize, type AvroType, type UnionType } from '../schema/avro-type.js';
import { skipValue } from './skip.js';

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
  // Nearly every array is one block, so it is made at that size: one that grows takes room for 16 items more.
  const body = js`let count = input.count(${itemSize});
    const items = new Array(count);
    for (let index = 0; count > 0; count = input.count(${itemSize})) {
      try {
        for (; count > 0; count--, index++) items[index] = ${item};
      } catch (error) {
        throw ${withinColumn}(error, ${elementPath}('', index));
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

export function unionCode(functions: Functions, union: UnionType, branches: readonly Code[]): Code {
  const usual = union.branches.findIndex((branch) => minSize(branch) > 0);
  if (branches.length === 2 && usual >= 0) {
    // Nearly every column has this test, so its usual outcome takes no call. Reading the value checks the bounds.
    const isUsual = js`input.bytes[input.position] === ${usual * 2} ? ++input.position : input.branch(2) === ${usual}`;
    return js`((${isUsual}) ? ${branches[usual]} : ${branches[1 - usual]})`;
  }
  const body = js`switch (input.branch(${branches.length})) {
    ${branches.map((branch, index) => js`case ${index}: return ${branch};`)}
  }`;
  return js`${functions.declare('readUnion', js`input`, body)}(input)`;
}

/** Steps over a value. Only the simplest types have code of their own. */
export function skipCode(functions: Functions, type: AvroType, depth: number): Code {
  if (type.type === 'string') return js`input.take(input.length())`;
  if (type.type === 'int' || type.type === 'long') return js`input.varint()`;
  if (type.type === 'null') return js`null`;
  if (type.type === 'boolean' || type.type === 'double') return js`input.take(${minSize(type)})`;
  if (type.type !== 'union' || type.branches.length !== 2)
    return js`${skipValue}(input, ${reference(type, type.type)}, ${depth})`;
  return unionCode(
    functions,
    type,
    type.branches.map((branch) => skipCode(functions, branch, depth)),
  );
}
