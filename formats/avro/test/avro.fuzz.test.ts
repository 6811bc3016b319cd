import { afterAll, expect, test } from 'vitest';
import { fuzzRuns, fuzzSeed } from '../../../test/support/fuzz.ts';
import { seededRandom } from '../../../test/support/random.mjs';
import { mutate, peerType, randomSchemas } from './arbitraries.ts';
import {
  containerOf,
  deserializer,
  infer,
  readContainer,
  rowsOf,
  serializer,
  toHex,
  warnings,
  writeContainer,
} from './support.ts';

const prototypeKeys = Reflect.ownKeys(Object.prototype);
afterAll(() => expect(Reflect.ownKeys(Object.prototype)).toEqual(prototypeKeys));

/** Runs `check` on random schemas, each with ten messages from avsc. */
function forSchemas(name, quickRuns, check) {
  test(name, { timeout: Math.max(120_000, fuzzRuns(quickRuns) * 1000) }, async () => {
    const random = seededRandom(fuzzSeed + name.length);
    const nextSchema = randomSchemas(random);
    for (let run = 0; run < fuzzRuns(quickRuns); run++) {
      const { schema, value } = nextSchema();
      const peer = peerType(schema);
      const messages = Array.from({ length: 10 }, () => peer.toBuffer(value()));
      const options = { 'avro-schema': schema };
      const reader = await deserializer('', options);
      const rows = messages.map((message) => rowsOf(reader, message)[0]);
      await check({ schema, options, peer, messages, reader, rows, random });
      warnings.length = 0;
    }
  });
}

const clearOnly = (error) => {
  if (error.name !== 'DataError' && error.name !== 'DefinitionError') throw error;
};

/** The row, or undefined for a bad record. */
function attempt(reader, bytes) {
  try {
    return rowsOf(reader, bytes)[0];
  } catch (error) {
    if (error.name !== 'DataError') throw error;
  }
}

forSchemas(
  "avsc's bytes are written back as they were, by way of Avro's JSON too",
  60,
  async ({ options, messages, rows }) => {
    const json = { ...options, encoding: 'json' };
    const [writer, jsonWriter, jsonReader] = await Promise.all([
      serializer('', options),
      serializer('', json),
      deserializer('', json),
    ]);
    expect(rows.map((row) => toHex(writer.serialize(row)))).toEqual(messages.map(toHex));
    expect(rows.map((row) => rowsOf(jsonReader, jsonWriter.serialize(row))[0])).toStrictEqual(rows);
  },
);

forSchemas(
  'any choice of columns gives the values that all of them give',
  40,
  async ({ schema, messages, rows, random }) => {
    const file = containerOf(schema, [[messages.length, Buffer.concat(messages)]]);
    const all = await infer([file]);
    const fields = all.fields.filter(() => random.next() < 0.5).reverse();
    const read = await readContainer({ ...all, fields }, file);
    expect(read.rows).toStrictEqual(rows.map((row) => Object.fromEntries(fields.map(({ name }) => [name, row[name]]))));
  },
);

forSchemas(
  'a damaged record is the same as a message and in a file',
  40,
  async ({ schema, peer, messages, reader, random }) => {
    const damaged = messages
      .flatMap((message) => [1, 2, 3, 4].map(() => mutate(message, random)))
      .filter((bytes) => bytes.length > 0);
    const answers = damaged.map((bytes) => attempt(reader, bytes));
    // What we take, avsc takes. It also takes what we refuse, such as text that is not UTF-8.
    damaged.forEach((bytes, index) => answers[index] && peer.fromBuffer(bytes));

    const file = containerOf(
      schema,
      damaged.map((bytes) => [1, bytes]),
    );
    const read = await readContainer(await infer([file]), file, { chunkSize: random.integer(1, 300) });
    expect(read.rows).toStrictEqual(answers.filter(Boolean));
    expect(read.bad.length).toBe(answers.filter((row) => !row).length);
  },
);

forSchemas(
  'a damaged file gives rows or clear errors, wherever its chunks end',
  25,
  async ({ schema, options, rows, random }) => {
    const columns = await infer([containerOf(schema, [])]);
    const codec = random.pick(['null', 'null', 'deflate', 'snappy', 'zstandard']);
    const written = await writeContainer(columns, [rows.slice(0, 4), rows.slice(4, 5), rows.slice(5)], {
      ...options,
      codec,
    });
    // The marker is random, and a failure must be repeatable.
    const marker = Buffer.from(written.subarray(-16));
    for (let at; (at = written.indexOf(marker)) >= 0;) written.write('0123456789abcdef', at);
    const headerSize = written.indexOf('0123456789abcdef') + 16;
    expect((await readContainer(columns, written)).rows).toStrictEqual(rows);

    for (const spared of [0, headerSize, headerSize, headerSize]) {
      const file = Buffer.concat([written.subarray(0, spared), mutate(written.subarray(spared), random)]);
      const read = (chunkSize) =>
        readContainer(columns, file, { chunkSize }).then(
          ({ rows, bad }) => ({ rows, bad }),
          (error) => clearOnly(error) ?? error.message,
        );
      expect(await read(random.integer(1, 60))).toStrictEqual(await read(Infinity));
    }
  },
);

forSchemas(
  'damaged schemas and damaged JSON give clear errors',
  40,
  async ({ schema, options, messages, rows, random }) => {
    const tokens = JSON.stringify(schema).match(/"[^"]*"|\d+|./g);
    const words = [
      'null',
      '"null"',
      '[]',
      '{}',
      '-1',
      '1e99',
      '"__proto__"',
      '"R0"',
      '"default"',
      '"aliases"',
      '"namespace"',
      '""',
      'true',
    ];
    for (let round = 0; round < 10; round++) {
      const isValue = (token) => token.length > 1 && random.next() < 2 / tokens.length;
      const changed = tokens
        .map((token) => (isValue(token) ? random.pick([random.pick(words), random.pick(tokens)]) : token))
        .join('');
      const resolved = await deserializer('', { 'writer-schema': schema, 'avro-schema': changed }).catch(clearOnly);
      if (resolved) messages.forEach((message) => attempt(resolved, message));
      await serializer('', { 'avro-schema': changed }).catch(clearOnly);
    }

    const json = { ...options, encoding: 'json' };
    const [writer, reader] = await Promise.all([serializer('', json), deserializer('', json)]);
    for (const text of rows.map((row) => mutate(writer.serialize(row), random))) {
      // Whatever is read as a row was JSON.
      if (attempt(reader, text)) expect(() => JSON.parse(String(text))).not.toThrow();
    }
  },
);
