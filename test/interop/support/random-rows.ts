// Seeded schemas and rows, with the edges of each type mixed in.
const INTEGER_BITS = { TINYINT: 8, SMALLINT: 16, INT: 32, BIGINT: 64 };
const CHARACTERS = [...'abcXYZ019 ,;|#"\'\\/{}[]:\t\r\n\0\x1f\x7f\u00e9\u00df\u20ac\u4e2d\u2028\ufeff\ufffd\u{1f600}'];
const EDGE_DOUBLES = [0, -0, 1, 0.1, 1e-3, 1e7, 2e23, 5e-324, Number.MAX_VALUE, NaN, Infinity, -Infinity];
const EDGE_DATES = ['0001-01-01', '1969-12-31', '1970-01-01', '2000-02-29', '9999-12-31'];
const EDGE_TIMES = ['00:00:00', '23:59:59', '12:30:00'];
const DAY_MS = 86_400_000;

/**
 * Makes `name TYPE, ...` from the `scalars` (SQL text) and the kinds in `containers`, up to `depth` levels deep.
 * `mayBeNull(kind)` says where NOT NULL may be left out.
 */
export function randomColumns(random, { scalars, containers, depth, mayBeNull = () => true }) {
  const fields = (count, levels) => Array.from({ length: count }, (_, i) => `f${i} ${type(levels)}`).join(', ');
  function type(levels) {
    const kind = levels > 0 && random.next() < 0.35 ? random.pick(containers) : 'scalar';
    const text = {
      scalar: () => random.pick(scalars),
      ARRAY: () => `ARRAY<${type(levels - 1)}>`,
      MAP: () => `MAP<STRING NOT NULL, ${type(levels - 1)}>`,
      MULTISET: () => 'MULTISET<STRING NOT NULL>',
      ROW: () => `ROW<${fields(random.integer(2, 4), levels - 1)}>`,
    }[kind]();
    return mayBeNull(kind) && random.next() < 0.7 ? text : `${text} NOT NULL`;
  }
  return fields(random.integer(2, 8), depth);
}

/** A value of the type as a row holds it. `accepts(value, type, depth)` can turn values down; columns have depth 1. */
export function randomValue(random, type, accepts = () => true, depth = 0) {
  const child = (childType) => randomValue(random, childType, accepts, depth + 1);
  for (;;) {
    const value = type.nullable && random.next() < 0.15 ? null : presentValue(random, type, child);
    if (accepts(value, type, depth)) return value;
  }
}

function presentValue(random, type, child) {
  switch (type.kind) {
    case 'BOOLEAN':
      return random.next() < 0.5;
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
      return Number(integer(random, INTEGER_BITS[type.kind]));
    case 'BIGINT':
      return integer(random, INTEGER_BITS.BIGINT);
    case 'FLOAT':
      return Math.fround(random.next() < 0.5 ? double(random) : randomBytes(random, 4).readFloatBE());
    case 'DOUBLE':
      return double(random);
    case 'DECIMAL':
      return decimal(random, type);
    case 'STRING':
      return several(random, random.pick([3, 8, 40]), () => random.pick(CHARACTERS)).join('');
    case 'BYTES':
      return new Uint8Array(randomBytes(random, random.integer(0, random.pick([4, 90]))));
    case 'DATE':
      return date(random);
    case 'TIME':
      return time(random, type);
    case 'TIMESTAMP':
      return `${date(random)}T${time(random, type)}`;
    case 'TIMESTAMP_LTZ':
      return `${date(random)}T${time(random, type)}Z`;
    case 'ARRAY':
      return several(random, 4, () => child(type.element));
    case 'MAP':
      return new Map(several(random, 4, () => [child(type.key), child(type.value)]));
    case 'MULTISET':
      return new Map(several(random, 4, () => [child(type.element), random.integer(1, 1000)]));
    case 'ROW':
      return Object.fromEntries(type.fields.map((field) => [field.name, child(field.type)]));
    default:
      throw new Error(`No random values of ${type.kind}`);
  }
}

const several = (random, most, make) => Array.from({ length: random.integer(0, most) }, make);
const randomBytes = (random, length) => Buffer.from(Array.from({ length }, () => random.integer(0, 255)));

/** Random digits, which end in a run of zeros more often than chance would have it. */
function digits(random, length) {
  const significant = random.next() < 0.6 ? length : random.integer(0, length);
  return Array.from({ length }, (_, i) => (i < significant ? random.integer(0, 9) : 0)).join('');
}

function integer(random, bits) {
  const limit = 1n << BigInt(bits - 1);
  if (random.next() < 0.2) return random.pick([0n, -1n, -limit, limit - 1n]);
  return BigInt.asIntN(random.integer(1, bits), randomBytes(random, 8).readBigInt64BE());
}

function double(random) {
  const share = random.next();
  if (share < 0.2) return random.pick(EDGE_DOUBLES);
  return share < 0.6 ? random.integer(-1e8, 1e8) / 10 ** random.integer(0, 12) : randomBytes(random, 8).readDoubleBE();
}

function decimal(random, { precision, scale }) {
  const unscaled = BigInt(random.next() < 0.1 ? '9'.repeat(precision) : digits(random, random.integer(1, precision)));
  const text = String(unscaled).padStart(scale + 1, '0');
  const sign = unscaled > 0n && random.next() < 0.5 ? '-' : '';
  return sign + (scale === 0 ? text : `${text.slice(0, -scale)}.${text.slice(-scale)}`);
}

function date(random) {
  if (random.next() < 0.15) return random.pick(EDGE_DATES);
  const [first, last] = random
    .pick([
      ['1583-01-01', '9999-12-31'],
      ['1960-01-01', '2040-01-01'],
    ])
    .map(Date.parse);
  return new Date(random.integer(first / DAY_MS, last / DAY_MS) * DAY_MS).toISOString().slice(0, 10);
}

function time(random, { precision }) {
  const anyTime = new Date(random.integer(0, DAY_MS - 1)).toISOString().slice(11, 19);
  const clock = random.next() < 0.15 ? random.pick(EDGE_TIMES) : anyTime;
  return precision === 0 ? clock : `${clock}.${digits(random, precision)}`;
}
