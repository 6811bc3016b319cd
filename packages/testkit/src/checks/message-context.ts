import type { RecordHeader } from '@rowcast/core';
import { noise } from '../bad-messages.js';
import { assertClean, faultOf, type Message } from '../outcome.js';
import { type CheckResult, LeftOut, runChecks } from '../report.js';
import { assertSurvives, needSpecimens, type Specimen } from '../specimens.js';
import type { Subject } from '../subject.js';
import { assertSame, show, snapshot } from '../values.js';
import { assertWellFormed } from './bad-input.js';

type Check = (subject: Subject, specimen: Specimen) => Promise<void>;

/** What other programs, such as tracers, put on a record. */
const foreignHeaders = (): RecordHeader[] => [
  { key: 'conformance-trace', value: Uint8Array.of(0xff, 0) },
  { key: 'conformance-trace', value: null },
];

const foreignHeadersAreIgnored: Check = async (subject, { schema, messages: [message] }) => {
  const headers = [...foreignHeaders(), ...snapshot(message.headers ?? []), ...foreignHeaders()];
  const before = snapshot(headers);
  assertClean(
    await (
      await subject.decoder(schema)
    )({ ...snapshot(message), headers }),
    message.rows,
    'among the headers of others, a message',
  );
  assertSame(headers, before, 'reading changed the headers');
};

const badContextIsSurvived: Check = async (subject, { schema, messages: [message] }) => {
  const { bytes, headers = [] } = message;
  const withValue = (value: Uint8Array | null): RecordHeader[] => headers.map(({ key }) => ({ key, value }));
  const trials: Message[] = [
    // As a record from a file.
    { bytes, topic: undefined, headers: [] },
    { bytes, topic: undefined, headers },
    ...[[], [...headers, ...headers], ...[null, new Uint8Array(0), noise(1, 1), noise(2, 20)].map(withValue)].map(
      (spoiled) => ({ ...message, headers: spoiled }),
    ),
  ];
  const decode = await subject.decoder(schema);
  for (const trial of trials) {
    const what = `a message with the topic and headers ${show({ topic: trial.topic, headers: trial.headers })}`;
    const outcome = await decode(snapshot(trial)).catch((cause: Error) => {
      throw new Error(`in ${what}, ${cause.message}`, { cause });
    });
    assertWellFormed(outcome, schema, what);
    if (outcome.rows.length === 0 && faultOf(outcome) === undefined)
      throw new Error(`${what} gave no row, no error and no report`);
  }
};

const headersAreOnlyAdded: Check = async (
  subject,
  {
    schema,
    messages: [
      {
        rows: [row],
      },
    ],
  },
) => {
  const message = await (await subject.encoder(schema))(snapshot(row), undefined, foreignHeaders());
  const headers = message.headers ?? [];
  const malformed = headers.find(
    (header) => typeof header?.key !== 'string' || !(header.value === null || ArrayBuffer.isView(header.value)),
  );
  if (malformed)
    throw new Error(`it sets the header ${show(malformed)}, which needs a key as text, and bytes or null as its value`);
  assertSame(
    headers.filter(({ key }) => key === foreignHeaders()[0].key),
    foreignHeaders(),
    'writing changed the headers that the record had',
  );
  await assertSurvives(row, message, await subject.decoder(schema));
};

export function checkMessageContext(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult[]> {
  const run = (check: Check) => (): Promise<void> => {
    if (!subject.factory.usesMessageContext) throw new LeftOut('the format does not ask for topic and headers');
    return check(subject, needSpecimens(specimens)[0]);
  };
  return runChecks({
    'the headers of other programs do not disturb it': run(foreignHeadersAreIgnored),
    'a missing topic and missing or damaged headers give typed rows or a clear error': run(badContextIsSurvived),
    'writing only adds headers': run(headersAreOnlyAdded),
  });
}
