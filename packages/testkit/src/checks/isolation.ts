import { type CheckResult, LeftOut, runCheck } from '../report.js';
import type { Subject } from '../subject.js';
import { assertSame, snapshot } from '../values.js';
import { badInputs } from './bad-input.js';
import type { Specimen } from './round-trip.js';

type Check = (subject: Subject, specimens: readonly Specimen[]) => Promise<void>;

/** A used deserializer must answer every message, good or bad, as a new one does. */
const recordsShareNothing: Check = async (subject, specimens) => {
  for (const { schema, messages } of specimens) {
    const used = await subject.decoder(schema);
    const valid = messages.map(({ bytes }) => bytes);
    const cutOff = badInputs['cut-off messages'](valid.slice(0, 1)).slice(0, 12);
    const answers = [];
    for (const input of [...valid, ...cutOff.flatMap((bytes) => [bytes, ...valid.slice(-1)])]) {
      const { rows } = await used(snapshot(input));
      answers.push({ rows, fresh: snapshot((await (await subject.decoder(schema))(snapshot(input))).rows) });
    }
    for (const { rows, fresh } of answers) assertSame(rows, fresh, 'other records changed these rows');
  }
};

const instancesShareNothing: Check = async (subject, specimens) => {
  const decoders = [];
  for (const { schema } of specimens) decoders.push(await subject.decoder(schema));
  for (const [index, { messages }] of specimens.entries()) {
    for (const { bytes, rows } of messages) {
      assertSame((await decoders[index](snapshot(bytes))).rows, rows, 'a later deserializer changed an earlier one');
    }
  }
};

const messagesAreLeftAlone: Check = async (subject, specimens) => {
  for (const { schema, messages } of specimens) {
    const decode = await subject.decoder(schema);
    for (const { bytes, rows } of messages) {
      // Connectors hand over views into larger buffers, which need not be Buffers.
      const surrounded = new Uint8Array(bytes.length + 6).fill(0x31);
      surrounded.set(bytes, 3);
      const before = snapshot(surrounded);
      const decoded = await decode(surrounded.subarray(3, -3));
      assertSame(surrounded, before, 'the message was changed');
      assertSame(decoded.rows, rows, 'a view into a larger buffer was misread');
      surrounded.fill(0);
      assertSame(decoded.rows, rows, "the rows still point into the message's buffer");
    }
  }
};

const writesShareNothing: Check = async (subject, specimens) => {
  const encoders = [];
  for (const { schema } of specimens) encoders.push(await subject.encoder(schema));
  const written = [];
  for (const [index, { messages }] of specimens.entries()) {
    for (const row of messages.flatMap(({ rows }) => rows)) {
      const given = snapshot(row);
      const bytes = encoders[index](given);
      assertSame(given, row, 'the row was changed');
      written.push({ bytes, copy: snapshot(bytes), row, schema: specimens[index].schema });
    }
  }
  for (const { bytes, copy, row, schema } of written) {
    assertSame(bytes, copy, 'a later call overwrote these bytes');
    if (subject.factory.createDeserializer) {
      assertSame(
        (await (await subject.decoder(schema))(copy)).rows,
        [row],
        'other rows or serializers changed this row',
      );
    }
  }
};

const checks: Readonly<Record<string, Check>> = {
  'no state leaks between records': recordsShareNothing,
  'no state leaks between instances': instancesShareNothing,
  'reading neither changes nor keeps the message': messagesAreLeftAlone,
  'writing changes neither the row nor earlier bytes': writesShareNothing,
};

export async function checkIsolation(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult[]> {
  const results = [];
  for (const [name, check] of Object.entries(checks)) {
    const run = (): Promise<void> => {
      if (specimens.length === 0) throw new LeftOut('there is no valid message to test with; give an example');
      return check(subject, specimens);
    };
    results.push(await runCheck(name, run));
  }
  return results;
}
