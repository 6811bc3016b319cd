import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzParameters, fuzzRuns, fuzzSeed } from '../../../test/support/fuzz.js';
import { seededRandom } from '../../../test/support/random.mjs';
import { checker } from '../src/values/checker.js';
import { likeMatcher } from '../src/values/like.js';
import { compileOver, evaluate, run } from './support.js';

const samples = {
  TINYINT: [0, -128, 127],
  INT: [0, 1, -7, 2147483647, -2147483648],
  BIGINT: [0n, -1n, 3n, 2n ** 63n - 1n, -(2n ** 63n)],
  FLOAT: [-0, 1.5, Math.fround(3e38), NaN],
  DOUBLE: [0, -2.5, 1e308, 5e-324, -Infinity],
  'DECIMAL(5, 2)': ['0.00', '-0.05', '999.99'],
  'DECIMAL(3, 3)': ['0.999', '-0.500'],
  'DECIMAL(38, 18)': [`${'9'.repeat(20)}.${'9'.repeat(18)}`, `-0.${'0'.repeat(17)}1`],
  BOOLEAN: [true, false],
  STRING: ['', '12', '-1.5', 'true', '2020-06-11 11:18:43.5', '11:18', '%_\\', '😀\ud800'],
  BYTES: [new Uint8Array(), new Uint8Array([49, 255])],
  DATE: ['0000-01-01', '9999-12-31'],
  'TIME(2)': ['23:59:59.99'],
  'TIMESTAMP(0)': ['2020-02-29T00:00:00'],
  'TIMESTAMP_LTZ(9)': ['1969-12-31T23:59:59.999999999Z'],
  'ARRAY<INT>': [[], [1, null]],
  'MAP<STRING, BIGINT>': [
    new Map([
      ['12', 1n],
      ['', null],
    ]),
  ],
  'MULTISET<INT>': [new Map([[1, 2]])],
  'ROW<x DOUBLE, y STRING>': [{ x: 1, y: null }],
};
const types = Object.keys(samples);
const columns = types.map((type, index) => `c${index} ${type}`).join(', ');
const leaves = [
  ...types.map((_, index) => `c${index}`),
  'NULL',
  '0',
  '2',
  '-1',
  '0.5',
  '1e0',
  "''",
  "'1'",
  'TRUE',
  "x'31'",
];
// Each ? stands for an expression, and # for a type.
const forms =
  `? + ?; ? - ?; ? * ?; ? / ?; ? % ?; -?; ? || ?; ? = ?; ? < ?; ? IS DISTINCT FROM ?; ? AND ?; ? OR ?; NOT ?; ? IS NULL
  ? IS TRUE; ? IN (?, ?); ? BETWEEN ? AND ?; ? LIKE ?; CASE WHEN ? THEN ? END; CASE ? WHEN ? THEN ? ELSE ? END; ?[?]; ?.x
  CAST(? AS #); CAST(? AS #); TRY_CAST(? AS #); CAST(? AS CHAR(3)); COALESCE(?, ?); NULLIF(?, ?); ARRAY[?, ?]; MAP[?, ?]; ROW(?, ?)
  CARDINALITY(?); UPPER(?); TRIM(?); CHAR_LENGTH(?); SUBSTRING(?, ?, ?); ABS(?); ROUND(?, 1); ROUND(?); FLOOR(?); CEIL(?)
  TO_TIMESTAMP(?); TO_TIMESTAMP_LTZ(?, 3); FROM_UNIXTIME(?)`.split(/\s*[;\n]\s*/);

/** What `work` gives, or undefined if it throws an error of that name. */
function unless(name, work) {
  try {
    return work();
  } catch (error) {
    if (error.name !== name) throw error;
  }
}

test('an expression is refused, fails as bad data, or gives a value of the type that it promised', () => {
  const random = seededRandom(fuzzSeed);
  // Expressions that compile become parts of later ones, so that deep ones are often valid.
  const parts = [...leaves];
  const part = () => `(${random.pick(random.next() < 0.5 ? leaves : parts)})`;
  let checked = 0;
  for (let round = 0; round < fuzzRuns(3000); round++) {
    const expression = random.pick(forms).replaceAll('?', part).replace('#', random.pick(types));
    const compiled = unless('DefinitionError', () => compileOver(columns, `SELECT ${expression} AS v FROM t`));
    if (!compiled) continue;
    if (expression.length < 150) parts[leaves.length + (checked % 500)] = expression;
    checked++;
    const check = checker(compiled.type.fields[0].type);
    for (let trial = 0; trial < 6; trial++) {
      const row = Object.fromEntries(types.map((type, index) => [`c${index}`, random.pick([...samples[type], null])]));
      const [result] = unless('DataError', () => run(compiled, [row])) ?? [];
      if (result)
        expect(
          unless('DataError', () => check(result.v)),
          expression,
        ).toStrictEqual(result.v);
    }
  }
  expect(checked).toBeGreaterThan(fuzzRuns(500));
});

const decimal = fc
  .tuple(fc.integer({ min: 1, max: 38 }), fc.nat(), fc.nat())
  .chain(([precision, scaleSeed, sizeSeed]) => {
    const scale = scaleSeed % (precision + 1);
    const max = 10n ** BigInt(1 + (sizeSeed % precision)) - 1n;
    return fc.bigInt(-max, max).map((digits) => {
      const padded = String(digits < 0n ? -digits : digits).padStart(scale + 1, '0');
      const text =
        (digits < 0n ? '-' : '') + (scale === 0 ? padded : `${padded.slice(0, -scale)}.${padded.slice(-scale)}`);
      return { type: `DECIMAL(${precision}, ${scale})`, value: text };
    });
  });
const exact = fc.oneof(
  decimal,
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map((value) => ({ type: 'BIGINT', value })),
  fc.integer().map((value) => ({ type: 'INT', value })),
);

/** The oracle counts in units of 10^-200, far finer than any result. */
const one = 10n ** 200n;
const fine = (value) =>
  (BigInt(String(value).replace('.', '')) * one) / 10n ** BigInt(String(value).split('.')[1]?.length ?? 0);
const size = (value) => (value < 0n ? -value : value);
const oracles = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => (a * b) / one,
  '/': (a, b) => (a * one) / b,
  '%': (a, b) => a % b,
};

test('exact arithmetic gives the nearest value of its type, and fails only if there is none', () => {
  const property = fc.property(exact, exact, fc.constantFrom(...Object.keys(oracles)), (a, b, operator) => {
    fc.pre(fine(b.value) !== 0n);
    const compiled = compileOver(`a ${a.type}, b ${b.type}`, `SELECT a ${operator} b AS v FROM t`);
    const { kind, precision, scale = 0 } = compiled.type.fields[0].type;
    const truth = oracles[operator](fine(a.value), fine(b.value));
    const unit = one / 10n ** BigInt(scale);
    const units = kind === 'DECIMAL' ? ((size(truth) + unit / 2n) / unit) * (truth < 0n ? -1n : 1n) : truth / unit;
    const fits =
      kind === 'DECIMAL'
        ? size(units) < 10n ** BigInt(precision)
        : BigInt.asIntN(kind === 'INT' ? 32 : 64, units) === units;
    const result = unless('DataError', () => fine(run(compiled, [{ a: a.value, b: b.value }])[0].v));
    expect(result).toBe(fits ? units * unit : undefined);
  });
  fc.assert(property, fuzzParameters(600));
});

test('exact numbers compare as numbers', () => {
  const property = fc.property(exact, exact, (a, b) => {
    const [order] = evaluate(`a ${a.type}, b ${b.type}`, 'ARRAY[a < b, a = b, a >= b]', { a: a.value, b: b.value });
    const [x, y] = [fine(a.value), fine(b.value)];
    expect(order).toEqual([x < y, x === y, x >= y]);
  });
  fc.assert(property, fuzzParameters(300));
});

test('LIKE agrees with a plain regular expression', () => {
  const text = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 7 });
  const property = fc.property(text('aab.\n😀'), text('aab.😀%%%_'), (value, pattern) => {
    const plain = new RegExp(`^${pattern.replaceAll('.', '\\.').replaceAll('_', '.').replaceAll('%', '.*')}$`, 'su');
    return likeMatcher(pattern)(value) === plain.test(value);
  });
  fc.assert(property, fuzzParameters(3000));
});
