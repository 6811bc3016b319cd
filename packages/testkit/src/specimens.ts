import { type ChangeKind, classifyError, type DataType, parseSchema, type Row, type RowType } from '@rowcast/core';
import { gzipSync } from 'node:zlib';
import { assertClean, faultOf, type Message } from './outcome.js';
import { LeftOut } from './report.js';
import { standInMessage } from './stand-in.js';
import type { Decode, Subject } from './subject.js';
import { isSame, show, snapshot } from './values.js';

export interface KnownMessage extends Message {
  readonly bytes: Uint8Array;
  readonly rows: readonly Row[];
  readonly kinds?: readonly ChangeKind[];
}

/** Messages that the format has been seen to read rightly, on which the later checks build. Each gives rows. */
export interface Specimen {
  readonly schema: RowType;
  readonly messages: readonly KnownMessage[];
  /** True if the suite made them up. Nothing then says that its files hold them as lines. */
  readonly isGuessed?: boolean;
  /** A file that holds the rows of all the messages. */
  readonly file?: Uint8Array;
  /** Rows with awkward values that have survived as messages. */
  readonly edges?: readonly Row[];
}

export function needSpecimens(specimens: readonly Specimen[]): readonly Specimen[] {
  if (specimens.length === 0) throw new LeftOut('there is no valid message to start from');
  return specimens;
}

/** Reads back what was written for `row`. */
export async function assertSurvives(row: Row, message: Message, decode: Decode): Promise<void> {
  assertClean(await decode(snapshot(message)), [row], `what it wrote for ${show(row)}`);
}

const plainValues: readonly [DataType['kind'], readonly (string | number | bigint)[]][] = [
  ['STRING', ['abc', 'another']],
  ['INT', [42, 1234]],
  ['BIGINT', [42n, 1234n]],
  ['DOUBLE', [1.5, 20.25]],
];

type Spelling = (value: string | number | bigint) => Uint8Array;

const literal = (value: unknown): string => (typeof value === 'string' ? `"${value}"` : String(value));
/** How text formats write a record whose one field is `v`. */
const spellings: readonly Spelling[] = [
  (value) => Buffer.from(`{"v":${literal(value)}}`),
  (value) => Buffer.from(`v=${value}`),
  (value) => Buffer.from(`v = ${literal(value)}`),
  (value) => Buffer.from(`v: ${value}`),
  (value) => Buffer.from(`<record><v>${value}</v></record>`),
  (value) => Buffer.from(String(value)),
];
/** How formats around formats often wrap a message. */
const coats: readonly ((bytes: Uint8Array) => Uint8Array)[] = [
  (bytes) => bytes,
  (bytes) => Buffer.from(Buffer.from(bytes).toString('base64')),
  (bytes) => Buffer.from(Buffer.from(bytes).toString('hex')),
  (bytes) => gzipSync(bytes),
];

async function readsAsMeant({ bytes, rows }: KnownMessage, decode: Decode): Promise<boolean> {
  // A crash on a wrong guess is for the checks of bad input to report.
  const outcome = await decode({ bytes: snapshot(bytes) }).catch(() => undefined);
  return !!outcome && faultOf(outcome) === undefined && isSame(outcome.rows, rows);
}

/** For a format that cannot write, looks for a usual spelling from which it reads just the values that were put in. */
export async function guessSpecimen(subject: Subject): Promise<Specimen | undefined> {
  const ofInner: Spelling[] = subject.innerKeys.length > 0 ? [(v) => standInMessage({ v })] : [];
  for (const [kind, values] of plainValues) {
    const schema = parseSchema(`v ${kind}`);
    const decode = await subject.decoder(schema).catch((error: unknown) => {
      if (classifyError(error) !== 'definition') throw error;
    });
    if (!decode) continue;
    for (const coat of coats) {
      for (const spell of [...ofInner, ...spellings]) {
        const messages = values.map((v) => ({ bytes: Uint8Array.from(coat(spell(v))), rows: [{ v }] }));
        if ((await readsAsMeant(messages[0], decode)) && (await readsAsMeant(messages[1], decode))) {
          return { schema, messages, isGuessed: true };
        }
      }
    }
  }
  return undefined;
}
