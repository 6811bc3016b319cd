// The statements that read rows, arrays, maps and unions into `value`, as cursor-code.ts describes.
import {
  elementPath,
  entryPath,
  js,
  newRow,
  objectLiteral,
  reference,
  valueCost,
  variable,
  withinColumn,
  type Code,
} from '@rowcast/codec';
import type { Limits, RowType } from '@rowcast/core';
import { blamingColumns, type Functions } from '../functions.js';
import { minSize, type AvroType, type UnionType } from '../schema/avro-type.js';
import { checkBudget } from './budget.js';
import { readSpan, readString, skipVarint, throughInput, varintSpan, withCursor } from './cursor-code.js';
import { branchAt } from './primitives.js';
import { valueEnd } from './skip.js';

/** One value of a record, in the order of the bytes. */
export interface ReadStep {
  readonly column: string;
  readonly code: Code;
  /** False for a value that is only stepped over. */
  readonly isKept: boolean;
  /** Steps of one record that have the same key have the same code. */
  readonly key?: string;
}

function call(functions: Functions, hint: string, body: Code): Code {
  return throughInput(js`${functions.declare(hint, js`input`, body)}(input)`);
}

/** Up to this weight, a record is read in one function. A value that is only stepped over takes a third of the code. */
const mostInlined = 32;

/** Fields of `row` that no step gives are NULL. */
export function rowCode(functions: Functions, row: RowType, steps: readonly ReadStep[]): Code {
  const weight = steps.reduce((sum, { isKept }) => sum + (isKept ? 1 : 1 / 3), 0);
  return call(functions, 'readRow', weight <= mostInlined ? narrowRow(row, steps) : wideRow(functions, row, steps));
}

function narrowRow(row: RowType, steps: readonly ReadStep[]): Code {
  const locals = new Map(steps.filter((step) => step.isKept).map(({ column }) => [column, variable(column)]));
  const statements = steps.map(({ column, code, isKept }) => ({
    column,
    code: isKept ? js`${[code, js`const ${locals.get(column)!} = value;`]}` : code,
  }));
  const entries = row.fields.map(({ name }) => [name, locals.get(name) ?? js`null`] as const);
  return withCursor(blamingColumns(statements, js`value = ${newRow(entries)};`));
}

/** Fields of one type share a function. Spelt out, a thousand would take seconds to optimize, and overflow the cache. */
function wideRow(functions: Functions, row: RowType, steps: readonly ReadStep[]): Code {
  const shared = new Map<unknown, Code>();
  const statements = steps.map(({ column, code, isKept, key = code }) => {
    const read = shared.get(key) ?? functions.declare('readField', js`input`, withCursor(code));
    shared.set(key, read);
    return { column, code: isKept ? js`row[${column}] = ${read}(input);` : js`${read}(input);` };
  });
  return js`const row = ${objectLiteral(row.fields.map(({ name }) => [name, js`null`]))};
    ${functions.inGroups(js`input, row`, statements)}
    return row;`;
}

/** Reads the count of the next block of an array or a map, and pays `itemCost` for each item before any is made. */
function readCount(itemSize: number, itemCost: number, limits: Limits): Code {
  return js`if (bytes[at] === 0 && at < end) { at++; value = 0; }
    else {
      ${throughInput(js`input.count(${itemSize})`)}
      input.values += value * ${itemCost};
      ${checkBudget(limits)}
    }
    count = value;`;
}

export function arrayCode(functions: Functions, item: Code, itemSize: number, limits: Limits): Code {
  // Nearly every array is one block, so it is made at that size: one that grows takes room for 16 items more.
  const loop = js`let count, index = 0;
    ${readCount(itemSize, 1, limits)}
    const items = new Array(count);
    while (count > 0) {
      try {
        for (; count > 0; count--, index++) {
          ${item}
          ${checkBudget(limits)}
          items[index] = value;
        }
      } catch (error) {
        throw ${withinColumn}(error, ${elementPath}('', index));
      }
      ${readCount(itemSize, 1, limits)}
    }
    value = items;`;
  return call(functions, 'readArray', withCursor(loop));
}

/** The key of a map's entry, and the place of its value. */
const entryCost = valueCost({ kind: 'STRING', nullable: false }) + 1;

export function mapCode(functions: Functions, item: Code, itemSize: number, limits: Limits): Code {
  const loop = js`const entries = new Map();
    for (let count; ; ) {
      ${readCount(itemSize + 1, entryCost, limits)}
      if (count === 0) break;
      for (; count > 0; count--) {
        ${readString}
        const key = value;
        try {
          ${item}
        } catch (error) {
          throw ${withinColumn}(error, ${entryPath}('', key));
        }
        ${checkBudget(limits)}
        entries.set(key, value);
      }
    }
    value = entries;`;
  return call(functions, 'readMap', withCursor(loop));
}

export function unionCode(functions: Functions, union: UnionType, branches: readonly Code[]): Code {
  const index = js`${branchAt}(${branches.length}, ${varintSpan})`;
  const usual = union.branches.findIndex((branch) => minSize(branch) > 0);
  if (branches.length === 2 && usual >= 0) {
    // Nearly every column has this test, so its usual outcome takes no call. Reading the value checks the bounds.
    return js`if (bytes[at] === ${usual * 2} ? ++at : ${index} === ${usual}) {
      ${branches[usual]}
    } else {
      ${branches[1 - usual]}
    }`;
  }
  const choice = js`switch (${index}) {
    ${branches.map((branch, index) => js`case ${index}: ${branch} break;`)}
  }`;
  return call(functions, 'readUnion', withCursor(choice));
}

/** Steps over a value. Only the simplest types have code of their own. */
export function skipCode(functions: Functions, type: AvroType, depth: number): Code {
  if (type.type === 'string') return readSpan();
  if (type.type === 'int' || type.type === 'long') return skipVarint;
  if (type.type === 'null') return js``;
  if (type.type === 'boolean' || type.type === 'double') return readSpan(minSize(type));
  if (type.type !== 'union' || type.branches.length !== 2) {
    return js`at = ${valueEnd}(input, at, ${reference(type, type.type)}, ${depth});`;
  }
  const branches = type.branches.map((branch) => skipCode(functions, branch, depth));
  return unionCode(functions, type, branches);
}
