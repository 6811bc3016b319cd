import fc from 'fast-check';

const pad = (value, width) => String(value).padStart(width, '0');
const digits = (count) => fc.stringMatching(new RegExp(`^\\d{${count}}$`));
const fraction = (precision) => (precision === 0 ? fc.constant('') : digits(precision).map((text) => `.${text}`));
const instant = fc
  .integer({ min: -62_167_219_200, max: 253_402_300_799 })
  .map((second) => new Date(second * 1000).toISOString());
const clock = (from, precision, zone = '') =>
  fc.tuple(instant, fraction(precision)).map(([text, end]) => text.slice(from, 19) + end + zone);

export const text = fc.oneof(
  fc.string(),
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom('"', '\\', '\n', '\0', '\ud800', 'é', '}', ',', 'long plain text '.repeat(20)) }),
);
const name = fc.oneof(
  fc.constantFrom('a', 'A', 'id', '__proto__', 'constructor', '0', '"', 'é'),
  fc.string({ minLength: 1 }),
);

/** A type, as SQL and the arbitrary of its values. */
const scalar = fc.oneof(
  fc.constantFrom(
    { sql: 'BOOLEAN', values: fc.boolean() },
    { sql: 'TINYINT', values: fc.integer({ min: -128, max: 127 }) },
    { sql: 'SMALLINT', values: fc.integer({ min: -32_768, max: 32_767 }) },
    { sql: 'INT', values: fc.integer() },
    { sql: 'BIGINT', values: fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.maxSafeInteger().map(BigInt)) },
    { sql: 'FLOAT', values: fc.float() },
    {
      sql: 'DOUBLE',
      values: fc.oneof(
        fc.double(),
        fc.double({ min: -1e7, max: 1e7 }),
        fc.integer().map((n) => n / 1000),
      ),
    },
    { sql: 'STRING', values: text },
    { sql: 'BYTES', values: fc.uint8Array() },
    { sql: 'DATE', values: instant.map((iso) => iso.slice(0, 10)) },
  ),
  fc
    .integer({ min: 0, max: 9 })
    .chain((precision) =>
      fc.constantFrom(
        { sql: `TIME(${precision})`, values: clock(11, precision) },
        { sql: `TIMESTAMP(${precision})`, values: clock(0, precision) },
        { sql: `TIMESTAMP_LTZ(${precision})`, values: clock(0, precision, 'Z') },
      ),
    ),
  fc
    .tuple(fc.integer({ min: 1, max: 38 }), fc.nat(38))
    .map(([precision, anyScale]) => decimal(precision, anyScale % (precision + 1))),
);

function decimal(precision, scale) {
  const max = 10n ** BigInt(precision) - 1n;
  const values = fc.bigInt(-max, max).map((unscaled) => {
    const all = pad(unscaled < 0 ? -unscaled : unscaled, scale + 1);
    return (unscaled < 0 ? '-' : '') + (scale === 0 ? all : `${all.slice(0, -scale)}.${all.slice(-scale)}`);
  });
  return { sql: `DECIMAL(${precision}, ${scale})`, values };
}

const withNullability = (types) =>
  fc
    .tuple(types, fc.nat(4))
    .map(([{ sql, values }, choice]) =>
      choice === 0 ? { sql: `${sql} NOT NULL`, values } : { sql, values: fc.option(values) },
    );

const rowOf = (types) =>
  fc.uniqueArray(fc.tuple(name, types), { selector: ([key]) => key, minLength: 1, maxLength: 5 }).map((fields) => ({
    sql: `ROW<${fields.map(([key, { sql }]) => `\`${key.replaceAll('`', '``')}\` ${sql}`).join(', ')}>`,
    values: fc
      .tuple(...fields.map(([, { values }]) => values))
      .map((values) => Object.fromEntries(fields.map(([key], index) => [key, values[index]]))),
  }));

const mapOf = (keys, values) => fc.array(fc.tuple(keys, values), { maxLength: 3 }).map((entries) => new Map(entries));

function typeOf(depth) {
  if (depth === 0) return withNullability(scalar);
  const inner = typeOf(depth - 1);
  return withNullability(
    fc.oneof(
      { arbitrary: scalar, weight: 6 },
      rowOf(inner),
      inner.map(({ sql, values }) => ({ sql: `ARRAY<${sql}>`, values: fc.array(values, { maxLength: 3 }) })),
      inner.map(({ sql, values }) => ({ sql: `MAP<STRING, ${sql}>`, values: mapOf(text, values) })),
      fc.constant({ sql: 'MULTISET<INT>', values: mapOf(fc.integer(), fc.integer({ min: 1 })) }),
    ),
  );
}

/** A random schema, with some rows of it. */
export const table = rowOf(typeOf(2)).chain(({ sql, values }) =>
  fc.record({ columns: fc.constant(sql), rows: fc.array(values, { minLength: 1, maxLength: 4 }) }),
);

const splinters = [
  ...'{}[]",:\\\'/* \n\r\t\0-+.eE019aé',
  ...[
    'null',
    'true',
    'False',
    'NaN',
    '\\u',
    '\\ud83d',
    '"a":',
    '"id":',
    '{"id":1}',
    '//',
    '/*',
    '*/',
    '\ufeff',
    '1e400',
    '\n  ',
  ],
].map((splinter) => Buffer.from(splinter));
splinters.push(
  ...[[0xff], [0xc0, 0x80], [0xe2, 0x82], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80]].map((bytes) =>
    Buffer.from(bytes),
  ),
);

/** Cuts, inserts or repeats bytes in a few places. `random` is a `seededRandom`. */
export function mutate(bytes, { integer, pick }, count = integer(1, 3)) {
  for (; count > 0; count--) {
    const at = integer(0, bytes.length);
    const [head, tail] = [bytes.subarray(0, at), bytes.subarray(at)];
    const inserted = pick([pick(splinters), pick(splinters), Buffer.alloc(0), head.subarray(integer(0, at))]);
    bytes = Buffer.concat([head, inserted, tail.subarray(pick([0, 0, 1, 1, 2, integer(0, tail.length)]))]);
  }
  return bytes;
}

/** A file of a few records, in one of the layouts that are read. */
export function sampleFile({ integer, pick }) {
  const records = Array.from({ length: integer(1, 5) }, (_, id) => ({
    id,
    ...pick([{}, { a: [{ id: 7 }, 'é\\"'] }, { s: 'x'.repeat(40) }]),
  }));
  const indent = pick([0, 0, 2]);
  const objects = records.map((record) => JSON.stringify(record, null, indent));
  const layout = pick([
    objects.join('\n'),
    objects.join(''),
    JSON.stringify(records, null, indent),
    `[${objects.join(',\n')}]\n`,
    objects.map((text) => pick([text, `/*\n${text}\n*/`])).join('\n'),
  ]);
  const start = pick([0, 0, 0, integer(0, 60)]);
  return Buffer.from(layout.slice(start).replaceAll('\n', pick(['\n', '\r\n', '\r'])));
}
