// Random Avro schemas, each with a maker of values in the form that avsc takes.
import avsc from 'avsc';

/** avsc's own longs stop at 2^53. */
const exactLong = avsc.types.LongType.__with({
  fromBuffer: (bytes) => bytes.readBigInt64LE(),
  toBuffer: (value) => Buffer.from(BigInt64Array.of(value).buffer),
  fromJSON: BigInt,
  toJSON: Number,
  isValid: (value) => typeof value === 'bigint',
  compare: (a, b) => Number(a - b),
});

export function peerType(schema) {
  const typeHook = (type) => ((type.type ?? type) === 'long' ? exactLong : undefined);
  return avsc.Type.forSchema(schema, { wrapUnions: true, typeHook });
}

export function randomSchemas({ integer, pick, next }) {
  const some = (most, make) => Array.from({ length: integer(0, most) }, (_, index) => make(index));
  const bytes = (length) => Buffer.from(Array.from({ length }, () => pick([0, 255, integer(0, 255)])));
  const bits = (most) => BigInt.asIntN(integer(1, most), bytes(8).readBigInt64LE());
  const text = () =>
    some(pick([3, 12, 70]), () => (next() < 0.98 ? pick([...'abc \0"']) : pick([...'é東😀\ufffd']))).join('');
  let names = 0;

  const scalars = [
    () => ['boolean', () => next() < 0.5],
    () => ['int', () => Number(bits(32))],
    () => ['long', () => bits(64)],
    () => ['float', () => bytes(4).readFloatLE() || pick([0, -0, Infinity])],
    () => ['double', () => bytes(8).readDoubleLE() || pick([0, -0, -Infinity])],
    () => ['string', text],
    () => ['bytes', () => bytes(integer(0, 70))],
    () => [{ type: 'enum', name: `E${names++}`, symbols: ['A', 'B', 'C'] }, () => pick(['A', 'B', 'C'])],
    () => [{ type: 'fixed', name: `F${names++}`, size: 3 }, () => bytes(3)],
    () => [{ type: 'fixed', name: `F${names++}`, size: 16, logicalType: 'uuid' }, () => bytes(16)],
    () => [
      { type: 'fixed', name: `F${names++}`, size: 9, logicalType: 'decimal', precision: 21, scale: integer(0, 21) },
      () => {
        const value = bits(64);
        return Buffer.from(BigInt.asUintN(72, value).toString(16).padStart(18, '0'), 'hex');
      },
    ],
    () => [{ type: 'int', logicalType: 'date' }, () => integer(-719_528, 2_932_896)],
    () => [{ type: 'int', logicalType: 'time-millis' }, () => integer(0, 86_399_999)],
    () => [{ type: 'long', logicalType: 'timestamp-millis' }, () => bits(46)],
    () => [{ type: 'long', logicalType: 'local-timestamp-micros' }, () => bits(56)],
    () => [{ type: 'long', logicalType: 'timestamp-nanos' }, () => bits(64)],
  ];

  function record(depth) {
    const fields = Array.from({ length: integer(1, depth === 0 && next() < 0.03 ? 120 : 5) }, (_, index) => [
      `f${index}`,
      ...type(depth + 1),
    ]);
    const schema = { type: 'record', name: `R${names++}`, fields: fields.map(([name, type]) => ({ name, type })) };
    return [schema, () => Object.fromEntries(fields.map(([name, , value]) => [name, value()]))];
  }

  function branch(depth) {
    const choice = depth > 3 ? 'scalar' : pick(['scalar', 'scalar', 'scalar', 'array', 'map', 'record']);
    if (choice === 'scalar') return pick(scalars)();
    if (choice === 'record') return record(depth);
    const [inner, value] = type(depth + 1);
    if (choice === 'array') return [{ type: 'array', items: inner }, () => some(3, value)];
    return [
      { type: 'map', values: inner },
      () => Object.fromEntries(some(3, (index) => [`${text()}k${index}`, value()])),
    ];
  }

  function type(depth) {
    if (next() < 0.5) return branch(depth);
    const nameOf = (schema) => schema.name ?? schema.type ?? schema;
    // A union of two kinds of number is read as the wider, and would be written back as that.
    const kindOf = (schema) => ({ long: 'int', double: 'float' })[nameOf(schema)] ?? nameOf(schema);
    const candidates = Array.from({ length: pick([1, 1, 2, 3]) }, () => branch(depth));
    const branches = [...new Map(candidates.map((candidate) => [kindOf(candidate[0]), candidate])).values()];
    if (next() < 0.8) branches.splice(integer(0, branches.length), 0, ['null']);
    const value = () => {
      const [schema, make] = pick(branches);
      return make ? { [nameOf(schema)]: make() } : null;
    };
    return [branches.map(([schema]) => schema), value];
  }

  return () => {
    const [schema, value] = record(0);
    return { schema, value };
  };
}

/** A copy with a few bytes changed, added or taken out. */
export function mutate(original, { integer, pick }) {
  const bytes = [...original];
  for (let edits = integer(1, 3); edits > 0; edits--) {
    const at = integer(0, bytes.length);
    const added = pick([
      [],
      [integer(0, 255)],
      [pick([0, 1, 2, 0x7f, 0x80, 0xff])],
      [...Array(integer(1, 9)).fill(0xfe), 1],
    ]);
    bytes.splice(at, pick([0, 1, 1, 1, 4, Infinity]), ...added);
  }
  return Buffer.from(bytes);
}
