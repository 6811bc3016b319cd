import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzParameters } from '../../../test/support/fuzz.ts';
import { copy, setUp } from './support.ts';

const word = fc.constantFrom('1', '2', '13', 'repaired', 'partial', 'rejected', 'bad', 'plain');
const message = fc.array(word, { maxLength: 3 }).map((words) => words.join(' '));

test('every record has one outcome, and is either delivered whole or kept as a bad record', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.array(message)), async (batches) => {
      const { env, log } = await setUp(batches, { 'on-error': 'skip' });
      const kept = [];
      const [counts] = await env.execute(copy, { onBadRecord: ({ value }) => kept.push(String(value)) });
      const messages = batches.flat();
      const { records, clean, repaired, partial, rejected, empty } = counts;
      expect([records, clean + repaired + partial + rejected + empty, log.committed]).toEqual(
        Array(3).fill(messages.length),
      );
      expect(kept).toEqual(messages.filter((text) => /13|partial|rejected|bad|plain/.test(text)));
      expect(kept).toHaveLength(partial + rejected);
      const delivered = messages.filter((text) => !/13|bad|plain/.test(text));
      expect(log.durable).toEqual(delivered.flatMap((text) => text.match(/\d/g) ?? []).map(Number));
      expect(counts.rows).toBe(log.durable.length);
    }),
    fuzzParameters(150),
  ));
