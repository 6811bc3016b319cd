import { cutOffMessages } from '../bad-messages.js';
import { type CheckResult, runCheck } from '../report.js';
import { needSpecimens, type Specimen } from '../specimens.js';
import type { Subject } from '../subject.js';
import { assertSame, snapshot } from '../values.js';

type Check = (subject: Subject, specimens: readonly Specimen[]) => Promise<void>;

/** A used deserializer must answer every message, good or bad, as a new one does. */
const recordsShareNothing: Check = async (subject, specimens) => {
  for (const { schema, messages } of specimens) {
    const used = await subject.decoder(schema);
    const cutOff = cutOffMessages(messages.slice(0, 1)).slice(0, 12);
    const answers = [];
    for (const input of [...messages, ...cutOff.flatMap((bad) => [bad, ...messages.slice(-1)])]) {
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
    for (const message of messages) {
      assertSame(
        (await decoders[index](snapshot(message))).rows,
        message.rows,
        'a later deserializer changed an earlier one',
      );
    }
  }
};

const messagesAreLeftAlone: Check = async (subject, specimens) => {
  for (const { schema, messages } of specimens) {
    const decode = await subject.decoder(schema);
    for (const { bytes, rows, ...context } of messages) {
      // Connectors hand over views into larger buffers, which need not be Buffers.
      const surrounded = new Uint8Array(bytes.length + 6).fill(0x31);
      surrounded.set(bytes, 3);
      const before = snapshot(surrounded);
      const decoded = await decode({ ...snapshot(context), bytes: surrounded.subarray(3, -3) });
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
      const message = await encoders[index](given);
      assertSame(given, row, 'the row was changed');
      written.push({ message, copy: snapshot(message), row, schema: specimens[index].schema });
    }
  }
  for (const { message, copy, row, schema } of written) {
    assertSame(message, copy, 'a later call overwrote these bytes');
    if (subject.reads) {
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
    results.push(await runCheck(name, () => check(subject, needSpecimens(specimens))));
  }
  return results;
}
