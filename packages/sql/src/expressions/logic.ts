// SQL's three-valued logic, and the expressions that choose between values. None computes more than it must.
// Long lists become flat chains of `||` and `??`, which the engine compiles without recursion.
import { joinCode, js } from '@rowcast/codec';
import type { ExpressionOf } from '../syntax/ast.js';
import { booleanType, withNullable } from '../values/types.js';
import { expectBoolean, unify } from './cast.js';
import type { Frame, Value } from './value.js';

export function junction(frame: Frame, operator: 'AND' | 'OR', operands: readonly Value[]): Value {
  if (operands.length === 1) return operands[0];
  const decisive = operator === 'OR';
  const [result, operand] = [frame.variable(operator.toLowerCase()), frame.variable('operand')];
  const steps = operands.map(
    (value) =>
      js`(${operand} = ${expectBoolean(value, operator).code}) === ${decisive} || (${operand} ?? (${result} = null), false)`,
  );
  return {
    type: withNullable(
      booleanType,
      operands.some(({ type }) => type.nullable),
    ),
    code: js`(${result} = ${!decisive}, ${joinCode(steps, js` || `)} ? ${decisive} : ${result})`,
  };
}

export function not(frame: Frame, operand: Value): Value {
  return frame.strict(booleanType, [expectBoolean(operand, 'NOT')], (value) => js`!${value}`);
}

export function is(test: ExpressionOf<'is'>['test'], operand: Value): Value {
  if (test !== 'NULL') expectBoolean(operand, `IS ${test}`);
  const expected = test === 'NULL' || test === 'UNKNOWN' ? null : test === 'TRUE';
  return { type: booleanType, code: js`(${operand.code} === ${expected})` };
}

export function choice(
  frame: Frame,
  who: string,
  branches: readonly { when: Value; then: Value }[],
  otherwise: Value,
): Value {
  const { type, values } = unify([...branches.map(({ then }) => then), otherwise], `the results of ${who}`);
  const result = frame.variable('choice');
  const steps = branches.map(
    ({ when }, index) => js`${expectBoolean(when, who).code} && (${result} = ${values[index].code}, true)`,
  );
  return { type, code: js`(${joinCode(steps, js` || `)} ? ${result} : ${values[branches.length].code})` };
}

export function coalesce(who: string, operands: readonly Value[]): Value {
  const { type, values } = unify(operands, `the arguments of ${who}`);
  return {
    type: withNullable(
      type,
      operands.every((operand) => operand.type.nullable),
    ),
    code: js`(${joinCode(
      values.map(({ code }) => code),
      js` ?? `,
    )})`,
  };
}
