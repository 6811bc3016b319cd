// Calls users' functions, and lets nothing into a row that is not of the declared type.
import {
  classifyError,
  DataError,
  DefinitionError,
  errorDetails,
  escapeControls,
  quote,
  type Row,
  type RowType,
} from '@rowcast/core';
import { describeProblem } from '@rowcast/core/internal';
import { checker } from '../values/checker.js';
import type { Declaration } from './declaration.js';

/** Says which function threw, and keeps the kind of error, by which the job goes on or stops. */
function blame(name: string, error: unknown): unknown {
  const kind = typeof error === 'string' ? 'data' : classifyError(error);
  const { fix, ...problem } = errorDetails(error);
  const failure = `the function ${quote(name)} failed: ${escapeControls(describeProblem(problem))}`;
  if (kind === 'data') return new DataError({ reason: failure, fix, cause: error });
  return kind === 'bug' ? new TypeError(failure, { cause: error }) : error;
}

function refusePromise(name: string, result: unknown): unknown {
  if (!(result instanceof Promise)) return result;
  // Its rejection would otherwise end the process before this error is shown.
  result.catch(() => undefined);
  throw new DefinitionError({
    reason: `the function ${quote(name)} returned a promise`,
    fix: 'Functions must be synchronous.',
  });
}

export function scalarInvoker({ name, type, evaluate }: Declaration): (...values: unknown[]) => unknown {
  const check = checker(type);
  return function callFunction(...values) {
    try {
      return check(refusePromise(name, evaluate(...values)));
    } catch (error) {
      throw blame(name, error);
    }
  };
}

function rowChecker(type: RowType): (given: unknown) => Row {
  const check = checker(type);
  const names = type.fields.map(({ name }) => name);
  const mismatch = (reason: string): DataError =>
    new DataError({ reason, fix: `Its columns are ${names.join(', ')}.` });
  return (given) => {
    if (Array.isArray(given)) {
      if (given.length !== names.length) throw mismatch(`it gave a row of ${given.length} values`);
      return check(Object.fromEntries(names.map((name, index) => [name, given[index]]))) as Row;
    }
    if (typeof given !== 'object' || given === null)
      throw mismatch('it gave a row that is neither an object nor an array');
    const row = check(given) as Row;
    // Misspelt names would otherwise turn into rows of NULL without a word.
    const stranger = names.some((name) => Object.hasOwn(given, name)) ? undefined : Object.keys(given)[0];
    if (stranger !== undefined) throw mismatch(`it gave a row with ${quote(stranger)} and none of its columns`);
    return row;
  };
}

export function tableInvoker({ name, type, evaluate }: Declaration): (...values: unknown[]) => Iterable<Row> {
  const check = rowChecker(type as RowType);
  return function* callTableFunction(...values) {
    try {
      const rows = refusePromise(name, evaluate(...values)) ?? [];
      if (typeof rows !== 'object' || !(Symbol.iterator in rows))
        throw new TypeError('it must return an array of rows, or be a generator');
      for (const row of rows as Iterable<unknown>) yield check(row);
    } catch (error) {
      throw blame(name, error);
    }
  };
}
