import { types } from 'node:util';
import {
  type DataType,
  type DefinitionError,
  errorDetails,
  parseSchema,
  parseType,
  quote,
  type RowType,
} from '@rowcast/core';
import type { Name } from '../syntax/ast.js';
import { errorAt } from '../syntax/span.js';
import type { ScalarFunction, TableFunction } from './user-function.js';

/** A user's function whose shape has been checked and whose types have been read. */
export type Declaration = {
  readonly name: string;
  readonly parameters: readonly DataType[] | undefined;
  readonly evaluate: (...values: unknown[]) => unknown;
} & ({ readonly kind: 'scalar'; readonly type: DataType } | { readonly kind: 'table'; readonly type: RowType });

const shape =
  "It must be an object such as { returns: 'STRING', evaluate(x) {…} }, " +
  "or for a table function { columns: 'a INT, b STRING', *evaluate(x) {…} }.";

export function readDeclaration({ name, at }: Name, given: unknown): Declaration {
  const fault = (complaint: string, fix = shape): DefinitionError =>
    errorAt(at, { reason: `the function ${quote(name)} ${complaint}`, fix });
  const { parameters, returns, columns, evaluate } = (given ?? {}) as Partial<ScalarFunction & TableFunction>;
  if (typeof evaluate !== 'function')
    throw fault(typeof given === 'function' ? 'does not say what it returns' : 'has no `evaluate`');
  if (types.isAsyncFunction(evaluate))
    throw fault('is async', 'Functions run once for each record, and must be synchronous.');
  if ((returns === undefined) === (columns === undefined)) throw fault('needs either `returns` or `columns`');
  if (parameters !== undefined && !Array.isArray(parameters))
    throw fault('has `parameters` that are no array', "Write ['STRING', 'INT'].");

  function read<Type>(member: string, text: unknown, parse: (text: string) => Type): Type {
    if (typeof text !== 'string') throw fault(`has something other than SQL text in \`${member}\``);
    try {
      return parse(text);
    } catch (error) {
      const { reason, fix } = errorDetails(error);
      throw fault(`has a mistake in \`${member}\`: ${reason}`, fix ?? '');
    }
  }

  const common = {
    name,
    parameters: parameters?.map((parameter) => read('parameters', parameter, parseType)),
    evaluate: evaluate.bind(given),
  };
  if (columns === undefined) return { ...common, kind: 'scalar', type: read('returns', returns, parseType) };
  const type = read('columns', columns, parseSchema);
  if (type.fields.length === 0) throw fault('has no columns');
  return { ...common, kind: 'table', type };
}
