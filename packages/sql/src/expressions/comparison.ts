import { type Code, js, reference } from '@rowcast/codec';
import type { DataType } from '@rowcast/core';
import { childTypes } from '@rowcast/core/internal';
import type { ComparisonOperator } from '../syntax/ast.js';
import { errorAt, type Span } from '../syntax/span.js';
import { likeMatcher } from '../values/like.js';
import { compareExact } from '../values/numbers.js';
import { compareText } from '../values/text.js';
import {
  asDecimal,
  booleanType,
  commonType,
  doubleType,
  isExact,
  isNumeric,
  isTemporal,
  showType,
  withNullable,
} from '../values/types.js';
import { cast, coerce, expectString } from './cast.js';
import { junction } from './logic.js';
import { beforeData, constant, type Frame, type Value } from './value.js';

// Loose equality is exact between a number and a bigint.
const symbols: Readonly<Record<ComparisonOperator, Code>> = {
  '=': js`==`,
  '<>': js`!=`,
  '<': js`<`,
  '<=': js`<=`,
  '>': js`>`,
  '>=': js`>=`,
};

/** Numbers of up to this many digits keep their order, and stay apart, as doubles. */
const digitsInDouble = 15;

interface Comparable {
  readonly operands: Value[];
  /** Gives a number whose sign is the order, where JavaScript's operators would be wrong. */
  readonly order?: (a: never, b: never) => number;
}

function comparableNumbers(left: Value, right: Value): Comparable {
  const operands = [left, right];
  const types = [left.type, right.type];
  if (types.every(isExact) && types.some(({ kind }) => kind === 'DECIMAL')) {
    if (types.some((type) => asDecimal(type).precision > digitsInDouble))
      return { operands, order: compareExact(left.type, right.type) };
  }
  return {
    operands: operands.map((operand) =>
      operand.type.kind === 'DECIMAL' ? cast(operand, withNullable(doubleType, true), false) : operand,
    ),
  };
}

/** Text beside a date or a time is read as one, with every digit that it has. */
function readBeside(value: Value, other: DataType): Value {
  if (value.type.kind !== 'STRING' || !isTemporal(other)) return value;
  return cast(
    value,
    { kind: other.kind === 'DATE' ? 'TIMESTAMP' : (other.kind as 'TIME'), nullable: true, precision: 9 },
    false,
  );
}

function comparable(operator: ComparisonOperator, left: Value, right: Value, at: Span | undefined): Comparable {
  if (isNumeric(left.type) && isNumeric(right.type)) return comparableNumbers(left, right);
  const read = [readBeside(left, right.type), readBeside(right, left.type)];
  const type = commonType(read[0].type, read[1].type);
  if (!type || type.kind === 'ROW' || childTypes(type).length > 0) {
    const reason = `${showType(left.type)} cannot be compared with ${showType(right.type)}`;
    throw errorAt(at, { reason, fix: type ? 'Compare their parts.' : 'Use CAST.' });
  }
  const operands = read.map((operand) => coerce(operand, type)!);
  if (type.kind === 'BYTES') return { operands, order: Buffer.compare };
  return { operands, order: type.kind === 'STRING' && operator !== '=' && operator !== '<>' ? compareText : undefined };
}

export function comparison(
  frame: Frame,
  operator: ComparisonOperator,
  left: Value,
  right: Value,
  at = right.at,
): Value {
  const { operands, order } = comparable(operator, left, right, at);
  const symbol = symbols[operator];
  return frame.strict(booleanType, operands, (a, b) =>
    order ? js`${order}(${a}, ${b}) ${symbol} 0` : js`${a} ${symbol} ${b}`,
  );
}

export function isDistinct(frame: Frame, left: Value, right: Value): Value {
  return frame.using(left, (a) =>
    frame.using(right, (b) => {
      const differ = comparison(frame, '<>', a, b);
      return { type: booleanType, code: js`(${differ.code} ?? ${a.code} !== ${b.code})` };
    }),
  );
}

/** The item as a value of `type` would hold it, if they are equal just when JavaScript finds them identical. */
export function asKeyOf(type: DataType, item: Value): Value | undefined {
  const asNumber = ['TINYINT', 'SMALLINT', 'INT'];
  if (type.kind === 'BIGINT' && asNumber.includes(item.type.kind))
    return coerce(item, withNullable(type, item.type.nullable));
  const alike = [asNumber, ['BIGINT'], ['STRING']].some(
    (kinds) => kinds.includes(type.kind) && kinds.includes(item.type.kind),
  );
  return alike ? item : undefined;
}

export function isIn(frame: Frame, operand: Value, list: readonly Value[]): Value {
  const keys = list.map((item) => asKeyOf(operand.type, item)?.constant?.value ?? null);
  if (list.length > 1 && !keys.includes(null)) {
    return frame.strict(booleanType, [operand], (value) => js`${reference(new Set(keys), 'list')}.has(${value})`);
  }
  return frame.using(operand, (value) =>
    junction(
      frame,
      'OR',
      list.map((item) => comparison(frame, '=', value, item)),
    ),
  );
}

export function between(frame: Frame, operand: Value, low: Value, high: Value): Value {
  return frame.using(operand, (value) =>
    junction(frame, 'AND', [comparison(frame, '>=', value, low), comparison(frame, '<=', value, high)]),
  );
}

export function like(frame: Frame, operand: Value, pattern: Value, escape: string | undefined): Value {
  for (const value of [operand, pattern]) expectString(value, 'LIKE');
  if (escape !== undefined && Array.from(escape).length !== 1)
    throw errorAt(pattern.at, { reason: 'ESCAPE takes one character' });
  if (!pattern.constant) {
    const matches = (text: string, source: string): boolean => likeMatcher(source, escape)(text);
    return frame.apply(booleanType, matches, operand, pattern);
  }
  const source = pattern.constant.value as string | null;
  if (source === null) return constant(withNullable(booleanType, true), null);
  return frame.apply(
    booleanType,
    beforeData(pattern.at, () => likeMatcher(source, escape)),
    operand,
  );
}
