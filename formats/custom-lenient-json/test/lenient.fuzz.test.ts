import assert from 'node:assert/strict';
import json from '@rowcast/format-json';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzParameters, fuzzRuns, fuzzSeed } from '../../../test/support/fuzz.js';
import { seededRandom } from '../../../test/support/random.mjs';
import { mutate, sampleFile, table } from '../../json/test/arbitraries.js';
import { driverFor, errorOf } from '../../json/test/support.js';
import lenient from '../src/index.ts';

const strict = driverFor(json);
const { decoder, readFile } = driverFor(lenient);
const random = seededRandom(fuzzSeed);

test('lenient never throws, equals json on clean input, and reports whatever json refuses', async () => {
  const holds = fc.asyncProperty(table, fc.constantFrom('reject', 'salvage'), async ({ columns, rows }, truncated) => {
    const decodeStrictly = await strict.decoder(columns);
    const decode = await decoder(columns, { truncated, 'disabled-repairs': 'key-case' });
    for (const original of rows.map(await strict.encoder(columns))) {
      for (let round = 0; round < 30; round++) {
        const message = mutate(original, random, round % 4);
        const result = decode(message);
        if (errorOf(() => decodeStrictly(message))) assert.notEqual(result.issues.length, 0, String(message));
        else assert.deepEqual(result, decodeStrictly(message), String(message));
        assert.ok(
          result.rows.length > 0 || result.issues.every(({ outcome }) => outcome !== 'partial'),
          String(message),
        );
      }
    }
  });
  await fc.assert(holds, fuzzParameters(250));
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('a record cut off at either end gives no row, and salvage gives only its own values', async () => {
  const [decode, salvage] = [
    await decoder('a STRING, b STRING'),
    await decoder('a STRING, b STRING', { truncated: 'salvage' }),
  ];
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.integer(),
      fc.stringMatching(/^[a-z :,]*$/),
      fc.array(tie('value'), { maxLength: 2 }),
      tie('object'),
    ),
    object: fc.dictionary(fc.constantFrom('a', 'b'), tie('value')),
  }));
  const holds = fc.property(value, value, fc.constantFrom(0, 1), (a, b, indent) => {
    const text = JSON.stringify({ a, b }, null, indent);
    const [whole] = decode(text).rows;
    for (let cut = 1; cut < text.length; cut++) {
      for (const piece of [text.slice(0, cut), text.slice(cut)]) assert.deepEqual(decode(piece).rows, [], piece);
      for (const row of salvage(text.slice(0, cut)).rows) {
        assert.deepEqual(row, { a: whole.a, b: row.b === null ? null : whole.b }, text.slice(0, cut));
      }
    }
  });
  fc.assert(holds, fuzzParameters(300));
});

test('a damaged file gives the same records in chunks of any size', () => {
  for (let run = 0; run < fuzzRuns(1000); run++) {
    const content = mutate(sampleFile(random), random);
    const chunked = readFile('id INT', content, { chunkSize: random.integer(1, 9) });
    expect(chunked, JSON.stringify(content.toString('latin1'))).toEqual(readFile('id INT', content));
  }
});
