import { type Code, joinCode, js } from '@rowcast/codec';
import { type DefinitionError, quote, type RowType, suggest } from '@rowcast/core';
import { builtIns } from '../expressions/built-ins.js';
import { coerce, wrongType } from '../expressions/cast.js';
import type { Frame, Value } from '../expressions/value.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import { errorAt } from '../syntax/span.js';
import { oneRecordAtATime } from '../syntax/unsupported.js';
import { showType } from '../values/types.js';
import { type Declaration, readDeclaration } from './declaration.js';
import { scalarInvoker, tableInvoker } from './invoke.js';

type Call = ExpressionOf<'call'>;
type Compile = (expression: Expression) => Value;

const aggregates =
  /^(?:COUNT|SUM|AVG|MIN|MAX|(?:FIRST|LAST)_VALUE|LISTAGG|COLLECT|ARRAY_AGG|JSON_(?:ARRAY|OBJECT)AGG|STDDEV\w*|VAR_\w+|VARIANCE|PERCENTILE)$/;
const windows =
  /^(?:ROW_NUMBER|(?:DENSE_|PERCENT_)?RANK|NTILE|CUME_DIST|LAG|LEAD|(?:TUMBLE|HOP|SESSION|CUMULATE)(?:_START|_END)?)$/;

/** Users' functions by name, as they were given. Each is checked when a query calls it. */
export type UserFunctions = Readonly<Record<string, unknown>>;

function checkArity({ name, items, at }: Call, [fewest, most]: readonly [number, number]): void {
  if (items.length >= fewest && items.length <= most) return;
  const range = fewest === most ? `${fewest}` : most === Infinity ? `${fewest} or more` : `${fewest} or ${most}`;
  throw errorAt(at, { reason: `${quote(name)} takes ${range} argument${most === 1 ? '' : 's'}, not ${items.length}` });
}

function argumentsFor({ name, parameters }: Declaration, call: Call, compile: Compile): Code {
  if (parameters) checkArity(call, [parameters.length, parameters.length]);
  const values = call.items.map(compile).map((value, index) => {
    if (!parameters) return value;
    const passed = coerce(value, parameters[index]);
    if (!passed) throw wrongType(value, quote(name), showType(parameters[index]));
    return passed;
  });
  return joinCode(values.map(({ code }) => code));
}

/** Finds functions by name, in any letter case. A user's own come first, so that no new built-in can break a job. */
export class Functions {
  private readonly own: ReadonlyMap<string, unknown>;

  constructor(private readonly given: UserFunctions = {}) {
    this.own = new Map(Object.entries(given).map(([name, declared]) => [name.toUpperCase(), declared]));
  }

  scalar(frame: Frame, call: Call, compile: Compile): Value {
    const declaration = this.declaration(call);
    if (declaration?.kind === 'table') {
      const fix = `Write FROM t, LATERAL TABLE(${call.name}(…)) AS u.`;
      throw errorAt(call.at, { reason: `${quote(call.name)} is a table function`, fix });
    }
    if (declaration)
      return {
        type: declaration.type,
        code: js`${scalarInvoker(declaration)}(${argumentsFor(declaration, call, compile)})`,
      };
    const name = call.name.toUpperCase();
    const builtIn = builtIns.get(name);
    if (!builtIn) throw this.unknown(call);
    checkArity(call, builtIn.arity);
    return builtIn.compile(frame, call.items.map(compile), name);
  }

  /** The code gives an iterable of rows. */
  table(call: Call, compile: Compile): { type: RowType; code: Code } {
    const declaration = this.declaration(call);
    if (declaration?.kind === 'table') {
      return {
        type: declaration.type,
        code: js`${tableInvoker(declaration)}(${argumentsFor(declaration, call, compile)})`,
      };
    }
    if (!declaration && !builtIns.has(call.name.toUpperCase())) throw this.unknown(call);
    throw errorAt(call.at, {
      reason: `${quote(call.name)} is not a table function`,
      fix: 'A table function declares `columns`.',
    });
  }

  private declaration(call: Call): Declaration | undefined {
    const name = call.name.toUpperCase();
    return this.own.has(name) ? readDeclaration(call, this.own.get(name)) : undefined;
  }

  private unknown({ name, at }: Call): DefinitionError {
    const upper = name.toUpperCase();
    const kind = aggregates.test(upper) ? 'aggregate' : windows.test(upper) ? 'window' : undefined;
    if (kind) return errorAt(at, { reason: `the ${kind} function ${upper} is not supported`, fix: oneRecordAtATime });
    const known = suggest(name, [...Object.keys(this.given), ...builtIns.keys()], 'Functions');
    return errorAt(at, { reason: `unknown function ${quote(name)}`, fix: `${known} CREATE FUNCTION adds your own.` });
  }
}
