import type { DataType } from '@rowcast/core';

export interface TypeCase {
  readonly type: string;
  /** The later checks build on these. Each must survive a round trip, unless it is refused with a clear error. */
  readonly ordinary: readonly unknown[];
  /** Held to the same rule, but kept out of the later checks of messages. */
  readonly edges: readonly unknown[];
  /** A format that carries these kinds may still refuse this precision or nesting when it is set up. */
  readonly optional?: boolean;
}

const map = (...entries: [unknown, unknown][]): Map<unknown, unknown> => new Map(entries);
const nonFinite = [NaN, Infinity, -Infinity];

const awkwardTexts = [
  '',
  ' padded ',
  'null',
  '007',
  'a,b;c=d&e|f\tg',
  `"'\\%+`,
  '#',
  '=1+1',
  'two\r\nlines\n',
  '\0\u001b\u007f',
  '\ufeffmark',
  'é中\u2028😀',
  '__proto__',
  'long'.repeat(20_000),
];

/** Fresh values each time, so that a format which changes one spoils no later check. */
export function typeCases(): TypeCase[] {
  return [
    { type: 'STRING', ordinary: ['abc', 'another'], edges: awkwardTexts },
    { type: 'BOOLEAN', ordinary: [true, false], edges: [] },
    { type: 'TINYINT', ordinary: [1, -2, 0, -128, 127], edges: [] },
    { type: 'SMALLINT', ordinary: [1, -2, 0, -32_768, 32_767], edges: [] },
    { type: 'INT', ordinary: [1, -2, 0, -(2 ** 31), 2 ** 31 - 1], edges: [] },
    { type: 'BIGINT', ordinary: [1n, -2n, 0n, 2n ** 32n + 1n], edges: [2n ** 53n + 1n, -(2n ** 63n), 2n ** 63n - 1n] },
    { type: 'FLOAT', ordinary: [1.5, 0.1, 3.4028234e38, 1e-45].map(Math.fround), edges: [-0, ...nonFinite] },
    { type: 'DOUBLE', ordinary: [1.5, 0.1 + 0.2, Number.MAX_VALUE, Number.MIN_VALUE], edges: [-0, ...nonFinite] },
    { type: 'DECIMAL(10, 2)', ordinary: ['1.50', '-0.01', '0.00', '100.00', '-99999999.99'], edges: [] },
    { type: 'DECIMAL(38, 0)', ordinary: ['9'.repeat(38), `-${'9'.repeat(38)}`], edges: [], optional: true },
    { type: 'DECIMAL(38, 38)', ordinary: [`0.${'0'.repeat(37)}1`, `-0.${'9'.repeat(38)}`], edges: [], optional: true },
    {
      type: 'BYTES',
      ordinary: [Uint8Array.of(1, 2, 3), Uint8Array.from({ length: 256 }, (_, byte) => byte)],
      edges: [new Uint8Array(0)],
    },
    { type: 'DATE', ordinary: ['2024-02-29', '1969-12-31'], edges: ['0001-01-01', '1582-10-10', '9999-12-31'] },
    { type: 'TIME(0)', ordinary: ['12:34:56', '00:00:00', '23:59:59'], edges: [] },
    { type: 'TIME(3)', ordinary: ['00:00:00.001', '23:59:59.999'], edges: [], optional: true },
    { type: 'TIME(9)', ordinary: ['00:00:00.000000001', '23:59:59.999999999'], edges: [], optional: true },
    ...timestampCases('TIMESTAMP', ''),
    ...timestampCases('TIMESTAMP_LTZ', 'Z'),
    { type: 'ARRAY<INT>', ordinary: [[1, 2], [3]], edges: [[], [null], [null, 1]] },
    {
      type: 'ARRAY<STRING>',
      ordinary: [['a', 'b'], ['c']],
      edges: [[''], ['', null], ...awkwardTexts.map((text) => [text, 'z'])],
    },
    {
      type: 'MAP<STRING, INT>',
      ordinary: [map(['a', 1], ['b', 2]), map(['c', 3])],
      edges: [map(), map(['a', null]), map(['', 1], ['__proto__', 2], ['"\n', 3])],
    },
    { type: 'MAP<INT, STRING>', ordinary: [map([1, 'a'], [-2, 'b'])], edges: [], optional: true },
    { type: 'MULTISET<STRING>', ordinary: [map(['a', 2], ['b', 1]), map(['c', 1])], edges: [map()] },
    {
      type: 'ROW<a INT, b STRING>',
      ordinary: [
        { a: 1, b: 'x' },
        { a: 2, b: 'y' },
      ],
      edges: [
        { a: null, b: '' },
        { a: null, b: null },
      ],
    },
    {
      type: 'ARRAY<ROW<a ARRAY<BIGINT>>>',
      ordinary: [[{ a: [1n, 2n] }, { a: [3n] }]],
      edges: [[{ a: [] }, null]],
      optional: true,
    },
  ];
}

function timestampCases(kind: string, zone: string): TypeCase[] {
  return [3, 0, 6, 9].map((precision) => {
    const at = (seconds: string, fraction: string): string =>
      `${seconds}${precision ? '.' : ''}${fraction.slice(0, precision)}${zone}`;
    return {
      type: `${kind}(${precision})`,
      ordinary: [
        at('2024-02-29T12:34:56', '123456789'),
        at('1969-12-31T23:59:59', '999999999'),
        at('1970-01-01T00:00:00', '000000000'),
      ],
      edges: [at('0001-01-01T00:00:00', '000000000'), at('9999-12-31T23:59:59', '999999999')],
      optional: precision !== 3,
    };
  });
}

/** A plain value of any type, which differs with `turn`, 0 or 1. */
export function sampleValue(type: DataType, turn: number): unknown {
  const digit = turn + 1;
  const fraction = (digits: number): string => (digits > 0 ? `.${String(digit).padEnd(digits, '0')}` : '');
  switch (type.kind) {
    case 'NULL':
      return null;
    case 'BOOLEAN':
      return turn === 0;
    case 'BIGINT':
      return BigInt(digit);
    case 'DECIMAL':
      return `${type.precision > type.scale ? digit : 0}${fraction(type.scale)}`;
    case 'STRING':
      return 'ab'[turn].repeat(type.fixed ? (type.length ?? 1) : 1);
    case 'BYTES':
      return new Uint8Array(type.fixed ? (type.length ?? 1) : 1).fill(digit);
    case 'DATE':
      return `2024-02-0${digit}`;
    case 'TIME':
      return `12:00:0${digit}${fraction(type.precision)}`;
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return `2024-02-29T12:00:0${digit}${fraction(type.precision)}${type.kind === 'TIMESTAMP' ? '' : 'Z'}`;
    case 'ARRAY':
      return [sampleValue(type.element, turn)];
    case 'MULTISET':
      return map([sampleValue(type.element, turn), digit]);
    case 'MAP':
      return map([sampleValue(type.key, turn), sampleValue(type.value, turn)]);
    case 'ROW':
      return Object.fromEntries(type.fields.map((field) => [field.name, sampleValue(field.type, turn)]));
    default:
      return digit;
  }
}
