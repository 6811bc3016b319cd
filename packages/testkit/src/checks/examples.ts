import { parseSchema } from '@rowcast/core';
import { type CheckResult, LeftOut, runChecks } from '../report.js';
import { type FormatExample, settingsFile } from '../settings.js';
import { guessSpecimen, type KnownMessage, type Specimen } from '../specimens.js';
import type { Subject } from '../subject.js';
import { assertSame, show, snapshot } from '../values.js';

const bytesOf = (given: Uint8Array | string): Uint8Array =>
  Uint8Array.from(typeof given === 'string' ? Buffer.from(given) : given);

export function messageOf({ message, rows, kinds, topic, headers }: FormatExample): KnownMessage {
  return { bytes: bytesOf(message), rows, kinds, headers, ...(topic !== undefined && { topic }) };
}

function examplesOf({ settings: { examples = [] } }: Subject): readonly FormatExample[] {
  if (examples.length === 0) throw new LeftOut('no examples were given');
  const misfit = examples.findIndex(
    (example) => typeof example?.schema !== 'string' || example.message == null || !Array.isArray(example.rows),
  );
  if (misfit >= 0)
    throw new Error(`example ${misfit + 1} must have a schema as SQL text, a message, and an array of rows`);
  return examples;
}

async function readExamples(subject: Subject, specimens: Specimen[]): Promise<void> {
  for (const example of examplesOf(subject)) {
    const schema = parseSchema(example.schema);
    const message = messageOf(example);
    const { errors, rows, kinds } = await (await subject.decoder(schema))(snapshot(message));
    assertSame(errors[0] ?? rows, example.rows, show(example.message));
    assertSame(kinds, example.kinds ?? rows.map(() => '+I'), `the change kinds of ${show(example.message)}`);
    const file = example.file === undefined ? undefined : bytesOf(example.file);
    if (rows.length > 0) specimens.push({ schema, messages: [message], file });
  }
}

/** With nothing to read them back, only known messages can show that what a format writes is right. */
async function writeExamples(subject: Subject): Promise<void> {
  for (const { schema, rows, kinds, message } of examplesOf(subject)) {
    if (rows.length !== 1) throw new Error('each example of a format that does not read must have one row');
    const { bytes } = await (await subject.encoder(parseSchema(schema)))(snapshot(rows[0]), kinds?.[0]);
    assertSame(bytes, bytesOf(message), `the message for ${show(rows[0])}`);
  }
}

const howToGiveExamples =
  `put the file ${settingsFile} beside package.json, with a message and its rows: ` +
  `export default { examples: [{ schema: 'id INT', message: 'id=1', rows: [{ id: 1 }] }] }; ` +
  `A message may also be a Uint8Array. From code, pass the same object to testFormat.`;

async function assertRowIsRead(subject: Subject, specimens: Specimen[]): Promise<void> {
  const hasExamples = !!subject.settings.examples?.length;
  if (!subject.reads) {
    if (hasExamples) throw new LeftOut('the format does not read');
    throw new Error(
      `the format does not read, so nothing shows that what it writes is right. To test it, ${howToGiveExamples}`,
    );
  }
  const guessed = specimens.length === 0 && !subject.writes && !hasExamples && (await guessSpecimen(subject));
  if (guessed) specimens.push(guessed);
  if (specimens.length > 0) return;
  const cause = hasExamples
    ? 'No example gave a row'
    : subject.writes
      ? 'No row came back from what the format wrote'
      : 'The format does not write, and reads none of the simple messages that the suite tried';
  throw new Error(
    `no check read a single row, so a pass would mean nothing. ${cause}. If the format is sound, ${howToGiveExamples}`,
  );
}

/** Adds to `specimens` the examples that are read rightly, or else a guessed message. */
export function checkExamples(subject: Subject, specimens: Specimen[]): Promise<CheckResult[]> {
  return runChecks({
    ...(subject.reads
      ? { 'the examples read as given': () => readExamples(subject, specimens) }
      : { 'the examples are written as given': () => writeExamples(subject) }),
    'at least one row is read': () => assertRowIsRead(subject, specimens),
  });
}
