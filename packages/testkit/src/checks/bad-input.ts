import { classifyError, parseSchema, type Row, type RowType } from '@rowcast/core';
import { type BadMessages, cutOffMessages, damagedMessages, emptyMessages, randomMessages } from '../bad-messages.js';
import { clearMessage, faultOf, type Outcome } from '../outcome.js';
import { type CheckResult, LeftOut, runChecks } from '../report.js';
import { needSpecimens, type Specimen } from '../specimens.js';
import type { Subject } from '../subject.js';
import { assertValueOf, isSame, show, snapshot } from '../values.js';

/** A bad message that is not blank, and what came of it. */
interface Trial {
  readonly bytes: Uint8Array;
  readonly outcome: Outcome;
}

const outcomes = ['repaired', 'partial', 'rejected'];
const isBlank = (bytes: Uint8Array): boolean => Buffer.from(bytes).toString().trim() === '';

/** Without a known message, any schema that the format takes will do to feed it noise. */
function fallbackSchema({ factory }: Subject): RowType {
  if (!factory.supportsSchemaDerivation) throw new LeftOut('there is no valid message to start from');
  return parseSchema(`v ${factory.supportedTypes?.find((kind) => !/ARRAY|MAP|MULTISET|ROW/.test(kind)) ?? 'STRING'}`);
}

export function assertWellFormed({ rows, issues }: Outcome, schema: RowType, input: unknown): void {
  for (const row of rows) assertValueOf(schema, row, show(input));
  for (const issue of issues) {
    if (!outcomes.includes(issue?.outcome) || !issue.reason) {
      throw new Error(`it reports ${show(issue)}, which needs a reason and one of the outcomes ${outcomes.join(', ')}`);
    }
  }
}

/** Adds a list of trials to `trials` for each schema. */
async function feed(
  subject: Subject,
  specimens: readonly Specimen[],
  badMessages: BadMessages,
  trials: Trial[][],
): Promise<void> {
  let fed = 0;
  for (const { schema, messages } of specimens.length > 0
    ? specimens
    : [{ schema: fallbackSchema(subject), messages: [] }]) {
    const decode = await subject.decoder(schema);
    const ofSchema: Trial[] = [];
    trials.push(ofSchema);
    for (const message of badMessages(messages.slice(0, 2))) {
      fed++;
      const { bytes } = message;
      const outcome = await decode(snapshot(message));
      assertWellFormed(outcome, schema, bytes);
      if (bytes && !isBlank(bytes)) ofSchema.push({ bytes, outcome });
    }
  }
  if (fed === 0) throw new LeftOut('there is no valid message to start from');
}

const advice = 'Throw an error for a bad message, or call out.report.';

/**
 * By chance, a spoiled message may be a valid one without records, such as a comment or an empty list. That is rare,
 * so silence is held against a format once it passes this share of one kind of message.
 */
const toleratedSilence = 0.05;

function assertNoneVanish(kind: string, trials: readonly Trial[]): void {
  const silent = trials.filter(({ outcome }) => outcome.rows.length === 0 && faultOf(outcome) === undefined);
  if (silent.length <= Math.max(2, trials.length * toleratedSilence)) return;
  const example = show(silent[silent.length >> 1].bytes);
  throw new Error(
    `${silent.length} of ${trials.length} ${kind} gave no row, no error and no report, such as ${example}. ${advice}`,
  );
}

/** A format that catches its errors and gives NULLs or defaults makes the same row of nearly any bytes. */
function assertNoStockRow(trials: readonly Trial[]): void {
  const silent = trials.filter(({ outcome }) => outcome.rows.length > 0 && faultOf(outcome) === undefined);
  for (const { outcome } of silent.slice(0, trials.length / 2)) {
    const same = silent.filter((other) => isSame(other.outcome.rows, outcome.rows)).length;
    if (same > trials.length * 0.75) {
      throw new Error(
        `${same} of ${trials.length} random messages gave ${show(outcome.rows)}, with no error and no report. ${advice}`,
      );
    }
  }
}

const holdsNoValue = (row: Row): boolean => Object.values(row).every((value) => value === null || value === undefined);

/** A word is no number, date or boolean in any format. */
async function readTextAsOtherTypes(subject: Subject, specimens: readonly Specimen[]): Promise<void> {
  const single = specimens.filter(({ schema: { fields } }) => fields.length === 1 && fields[0].name === 'v');
  const message = single.find(({ schema }) => schema.fields[0].type.kind === 'STRING')?.messages[0];
  const kinds = (['INT', 'BIGINT', 'DOUBLE', 'BOOLEAN', 'DATE'] as const).filter(
    (kind) => subject.factory.supportedTypes?.includes(kind) !== false,
  );
  if (!message || kinds.length === 0) throw new LeftOut('there is no text to read as another type');
  for (const kind of kinds) {
    const decode = await subject.decoder(parseSchema(`v ${kind}`)).catch((error: unknown) => {
      if (classifyError(error) !== 'definition') throw error;
    });
    const outcome = await decode?.(snapshot(message));
    if (outcome && faultOf(outcome) === undefined && outcome.rows.every(holdsNoValue)) {
      throw new Error(
        `${show(message.rows[0])}, read as ${kind}, gave ${show(outcome.rows)} with no error and no report. ${advice}`,
      );
    }
  }
}

async function refusesWrongValues(subject: Subject, specimens: readonly Specimen[]): Promise<void> {
  for (const { schema, messages } of needSpecimens(specimens)) {
    const encode = await subject.encoder(schema);
    const row = { ...messages[0].rows[0], [schema.fields[0].name]: (): void => {} };
    const refusal = await encode(row).then(
      () => undefined,
      (error: unknown) => clearMessage(error, row),
    );
    if (refusal === undefined) throw new Error(`it wrote ${show(row)}`);
  }
}

export function checkBadInput(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult[]> {
  const [cutOff, damaged, random]: Trial[][][] = [[], [], []];
  return runChecks({
    'null and empty messages give typed rows or a clear error': () => feed(subject, specimens, emptyMessages, []),
    'cut-off messages give typed rows or a clear error': () => feed(subject, specimens, cutOffMessages, cutOff),
    'damaged messages give typed rows or a clear error': () => feed(subject, specimens, damagedMessages, damaged),
    'random bytes give typed rows or a clear error': () => feed(subject, specimens, randomMessages, random),
    'bad bytes are not swallowed in silence'() {
      if (random.length === 0)
        throw new LeftOut(subject.reads ? 'there is no valid message to start from' : 'the format does not read');
      assertNoneVanish('cut-off messages', cutOff.flat());
      assertNoneVanish('damaged messages', damaged.flat());
      assertNoneVanish('random messages', random.flat());
      random.forEach(assertNoStockRow);
    },
    'a value of another type is not dropped in silence': () => readTextAsOtherTypes(subject, specimens),
    'a wrong value is refused on write': () => refusesWrongValues(subject, specimens),
  });
}
