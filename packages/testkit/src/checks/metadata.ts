import { parseSchema, parseType, type Row } from '@rowcast/core';
import { metadataColumn, type WantedMetadata } from '../bench.js';
import { FileLayout } from '../file-layout.js';
import { assertClean, type Outcome } from '../outcome.js';
import { type CheckResult, LeftOut, runChecks } from '../report.js';
import { needSpecimens, type Specimen } from '../specimens.js';
import type { Subject } from '../subject.js';
import { assertSame, isExactValueOf, show, snapshot } from '../values.js';
import { messageOf } from './examples.js';

function specsOf({ factory: { metadata = {} } }: Subject): WantedMetadata {
  if (Object.keys(metadata).length === 0) throw new LeftOut('the format declares no metadata');
  return metadata;
}

function checkDeclaration(subject: Subject): void {
  for (const key of Object.keys(specsOf(subject))) {
    const { type, doc, writable } = subject.factory.metadata![key];
    if (!doc) throw new Error(`the metadata '${key}' has no doc`);
    if (writable) throw new Error(`the metadata '${key}' is writable, which only a connector's can be`);
    parseType(type);
  }
}

/** Takes the metadata off the rows, which must be as they are without it. Gives the first row's, by key. */
function splitMetadata(outcome: Outcome, wanted: WantedMetadata, rows: readonly Row[], what: string): Row {
  const [first] = outcome.rows.map((row) => {
    const entries = Object.entries(wanted).map(([key, { type }]) => {
      const value = row[metadataColumn(key)];
      if (!isExactValueOf(parseType(type), value)) {
        throw new Error(
          `in ${what}, the metadata '${key}' is ${show(value)}, which is no ${type}. Set the \`column\` of each entry of context.metadata.`,
        );
      }
      delete row[metadataColumn(key)];
      return [key, value];
    });
    return Object.fromEntries(entries);
  });
  assertClean(outcome, rows, `with metadata, ${what}`);
  return first;
}

async function readFromMessages(subject: Subject, specimens: readonly Specimen[]): Promise<void> {
  const specs = specsOf(subject);
  // A table may read any of the keys, so each is also asked for alone.
  for (const metadata of [specs, ...Object.entries(specs).map(([key, spec]) => ({ [key]: spec }))]) {
    for (const { schema, messages } of needSpecimens(specimens)) {
      const decode = await subject.decoder(schema, { metadata });
      for (const message of messages)
        splitMetadata(await decode(snapshot(message)), metadata, message.rows, 'a message');
    }
  }
}

async function readFromFiles(subject: Subject, specimens: readonly Specimen[]): Promise<void> {
  const metadata = specsOf(subject);
  const layout = await FileLayout.of(subject, needSpecimens(specimens)[0]);
  const { bytes, rows } = layout.givenFile ?? (await layout.write(layout.specimen.messages));
  splitMetadata(await layout.read(bytes, { metadata }), metadata, rows, 'a file');
}

async function matchExamples(subject: Subject): Promise<void> {
  const examples = subject.settings.examples?.filter((example) => example.metadata && example.rows.length > 0) ?? [];
  if (examples.length === 0) {
    specsOf(subject);
    throw new LeftOut('no example says what its metadata is');
  }
  const metadata = subject.factory.metadata ?? {};
  for (const example of examples) {
    const decode = await subject.decoder(parseSchema(example.schema), { metadata });
    const found = splitMetadata(await decode(snapshot(messageOf(example))), metadata, example.rows, 'an example');
    for (const [key, value] of Object.entries(example.metadata!)) {
      assertSame(found[key], value, `the metadata '${key}' of ${show(example.message)}`);
    }
  }
}

export function checkMetadata(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult[]> {
  return runChecks({
    'its metadata is well declared': () => checkDeclaration(subject),
    'messages give the metadata that a table asks for': () => readFromMessages(subject, specimens),
    'files give the metadata that a table asks for': () => readFromFiles(subject, specimens),
    'the metadata has the values of the examples': () => matchExamples(subject),
  });
}
