import fc from 'fast-check';
import decodeWithKafkajs from 'kafkajs/src/protocol/recordBatch/v0/decoder.js';
import Decoder from 'kafkajs/src/protocol/decoder.js';
import { expect, test } from 'vitest';
import { fuzzParameters } from '../../../test/support/fuzz.ts';
import { FIELD, HEADER_SIZE } from '../src/wire/layout.ts';
import { batchAt, CODECS, readFetch, reseal } from './batches.ts';

const repetitive = fc.tuple(fc.nat(255), fc.nat(400)).map(([byte, length]) => new Uint8Array(length).fill(byte));
const bytes = fc.option(fc.oneof(fc.uint8Array({ maxLength: 200 }), repetitive));
const headerName = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('__proto__', 'constructor'));
const plain = { noNullPrototype: true };
const records = fc.array(
  fc.record(
    {
      key: bytes,
      value: bytes,
      headers: fc.array(fc.record({ key: headerName, value: bytes }, plain), { maxLength: 3 }),
      timestamp: fc.integer({ min: 0, max: Date.UTC(10_000, 0) }),
    },
    plain,
  ),
  { minLength: 1, maxLength: 12 },
);
const compression = fc.constantFrom('none', 'none', ...CODECS);
const offset = fc.integer({ min: 0, max: 2 ** 45 });
const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.constantFrom('set', 'insert', 'cut'),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff)),
  ),
  {
    minLength: 1,
    maxLength: 4,
  },
);

function damaged(batch, changes) {
  const result = [...batch];
  for (const [position, kind, byte] of changes) {
    const at = position % result.length;
    if (kind === 'set' || at < HEADER_SIZE) result[at] = byte;
    else if (kind === 'insert') result.splice(at, 0, byte);
    else result.splice(at, byte);
  }
  return Buffer.from(result);
}

const hex = (field) => field && Buffer.from(field).toString('hex');
const shown = ({ offset, key, value, headers, timestamp }) =>
  JSON.stringify([offset, hex(key), hex(value), headers.map((header) => [header.key, hex(header.value)]), timestamp]);

const outcomeOf = (reading) =>
  reading.catch((error) => {
    expect(error.name).toBe('OutageError');
    return error.message;
  });

test('records survive encoding, under every codec and poll size', () =>
  fc.assert(
    fc.asyncProperty(
      records,
      compression,
      offset,
      fc.integer({ min: 1, max: 20 }),
      async (written, compression, from, pollSize) => {
        const read = await readFetch(await batchAt(from, written, { compression }), { from, pollSize });
        expect(read.records.map(shown)).toEqual(
          written.map((record, index) => shown({ ...record, offset: from + index })),
        );
        expect(read.position).toBe(from + written.length);
      },
    ),
    fuzzParameters(100),
  ));

test("kafkajs's decoder reads the same keys, values and timestamps", () =>
  fc.assert(
    fc.asyncProperty(records, offset, async (written, from) => {
      const theirs = await decodeWithKafkajs(new Decoder(await batchAt(from, written)));
      expect(theirs.records.map(({ key, value, timestamp }) => [hex(key), hex(value), Number(timestamp)])).toEqual(
        written.map(({ key, value, timestamp }) => [hex(key), hex(value), timestamp]),
      );
    }),
    fuzzParameters(100),
  ));

test('damage under the checksum never gives a record', () =>
  fc.assert(
    fc.asyncProperty(
      records,
      compression,
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      async (written, compression, at, flip) => {
        const batch = await batchAt(0, written, { compression });
        batch[FIELD.crc + (at % (batch.length - FIELD.crc))] ^= flip;
        await expect(readFetch(batch)).rejects.toThrow('fails its checksum');
      },
    ),
    fuzzParameters(200),
  ));

test('damage with a matching checksum gives records or a typed error, the same for any poll size', () =>
  fc.assert(
    fc.asyncProperty(records, compression, edits, async (written, compression, changes) => {
      const batch = reseal(damaged(await batchAt(7, written, { compression }), changes));
      // A batch past the limit stands for as many refusals as it counts records.
      fc.pre(batch.readInt32BE(FIELD.count) < 10_000);
      const limits = { decompressedSize: 2 ** 20 };
      const whole = await outcomeOf(readFetch(batch, { limits }));
      expect(await outcomeOf(readFetch(batch, { limits, pollSize: 1 }))).toEqual(whole);
    }),
    fuzzParameters(1000),
  ));

test('damage to the framing gives records or a typed error', () =>
  fc.assert(
    fc.asyncProperty(records, edits, async (written, changes) => {
      const batch = await batchAt(7, written);
      const framing = damaged(batch.subarray(0, FIELD.crc), changes);
      const outcome = await outcomeOf(readFetch(Buffer.concat([framing, batch.subarray(FIELD.crc)])));
      if (typeof outcome !== 'string') expect([0, written.length]).toContain(outcome.records.length);
    }),
    fuzzParameters(500),
  ));
