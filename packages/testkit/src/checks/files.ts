import { isUtf8 } from 'node:buffer';
import type { Row } from '@rowcast/core';
import { count } from '../bad-messages.js';
import { FileLayout } from '../file-layout.js';
import { assertClean, clearMessage, faultOf } from '../outcome.js';
import { type CheckResult, LeftOut, Limit, runChecks } from '../report.js';
import { needSpecimens, type Specimen } from '../specimens.js';
import type { Subject } from '../subject.js';
import { assertSame, isSame, show } from '../values.js';
import { assertWellFormed } from './bad-input.js';

type Check = (layout: FileLayout) => Promise<void>;

/** Each message twice in a row, as a file must keep records that are equal. */
const doubled = ({ messages }: Specimen): Specimen['messages'] => messages.flatMap((message) => [message, message]);

const chunksDoNotMatter: Check = async (layout) => {
  const { specimen } = layout;
  for (const rowsPerFrame of [1, 3]) {
    const { bytes, rows } = layout.givenFile ?? (await layout.write(doubled(specimen), rowsPerFrame));
    for (const chunkSize of rowsPerFrame === 1 ? [bytes.length, 7, 1] : [bytes.length]) {
      assertClean(await layout.read(bytes, { chunkSize }), rows, `a file in chunks of ${chunkSize} bytes`);
    }
  }
};

const edgesSurvive: Check = async (layout) => {
  const { messages, edges = [] } = layout.specimen;
  if (!layout.hasWriter || edges.length === 0) throw new LeftOut('the format has no file writer of its own');
  const { warnings } = layout.subject;
  let limit: Limit | undefined;
  for (const edge of edges) {
    const heard = warnings.length;
    const file = await layout
      .write([messages[0], { ...messages[0], rows: [edge] }, messages[0]])
      .catch((error: unknown) => {
        limit ??= new Limit(`${show(edge)} is refused on write: ${clearMessage(error, edge)}`);
      });
    if (!file) continue;
    const warning = warnings.at(heard);
    const outcome = await layout.read(file.bytes);
    if (warning === undefined || isSame(outcome.rows, file.rows))
      assertClean(outcome, file.rows, `a file that holds ${show(edge)}`);
    else limit ??= new Limit(`${show(edge)} does not come back, and writing it gives the warning: ${warning}`);
  }
  if (limit) throw limit;
};

const sizesDoNotMatter: Check = async (layout) => {
  const { messages } = layout.specimen;
  const empty = await layout.write([]);
  assertClean(await layout.read(empty.bytes), [], 'a file of no rows');
  const { bytes, rows } = await layout.write(
    count(1100).map((index) => messages[index % messages.length]),
    500,
  );
  for (const reading of [{ chunkSize: 4096 }, { chunkSize: 4096, recordsPerBatch: 3 }, { recordsPerBatch: 100 }]) {
    const outcome = await layout.read(bytes, reading);
    const what = `a file of ${rows.length} rows${reading.recordsPerBatch ? ', read while out.isFull is often true,' : ''}`;
    if (outcome.rows.length !== rows.length && faultOf(outcome) === undefined)
      throw new Error(`${what} gives ${outcome.rows.length}`);
    assertClean(outcome, rows, what);
  }
};

/** At most a dozen places in the later half of a record, as its first bytes may only part it from the one before. */
function placesWithin(start: number, end: number): number[] {
  const from = Math.ceil((start + end) / 2);
  const step = Math.ceil((end - from) / 12);
  return count(end - from)
    .filter((offset) => offset % step === 0)
    .map((offset) => from + offset);
}

const cutsAreNoticed: Check = async (layout) => {
  const { schema, messages } = layout.specimen;
  const { bytes, rows, ends } = await layout.write([messages[0], messages.at(-1)!]);
  // A writer that holds its records back until the footer has no frames to cut.
  const isFramed = ends[2] > ends[1];
  const whole: readonly Row[] = isFramed ? messages[0].rows : [];
  for (const cut of isFramed ? placesWithin(ends[1], ends[2]) : placesWithin(0, bytes.length)) {
    const outcome = await layout.read(bytes.subarray(0, cut));
    const what = `a file of ${rows.length} rows that is cut off in its last record, after ${cut} of ${bytes.length} bytes,`;
    assertWellFormed(outcome, schema, what);
    // Text that is cut off may be a valid shorter record. Binary framing must know better.
    const certain = layout.isBinary && layout.hasReader ? outcome.rows : outcome.rows.slice(0, whole.length);
    assertSame(certain, rows.slice(0, certain.length), `${what} gives a row that was not written`);
    if (outcome.rows.length > rows.length) throw new Error(`${what} gives ${outcome.rows.length}`);
    if (faultOf(outcome) === undefined && outcome.rows.length < (isFramed ? whole.length + 1 : rows.length)) {
      throw new Error(
        `${what} gives ${outcome.rows.length} and no error. Call out.failRecord for what is left at the end.`,
      );
    }
  }
};

const badRecordsAreNoticed: Check = async (layout) => {
  const { schema, messages } = layout.specimen;
  const { bytes, rows, ends } = await layout.write([messages[0], messages.at(-1)!, messages[0]]);
  const [start, end] = ends[2] > ends[1] ? [ends[1], ends[2]] : [0, bytes.length];
  // A line end is left alone, as two lines without it may be one valid record.
  for (const at of placesWithin(start, end).filter((place) => layout.isBinary || bytes[place] > 0x20)) {
    const outcome = await layout.read(bytes.map((byte, place) => (place === at ? ~byte : byte)));
    const what = `a file of ${rows.length} rows, with byte ${at} spoiled,`;
    assertWellFormed(outcome, schema, what);
    if (faultOf(outcome) === undefined && outcome.rows.length < rows.length) {
      throw new Error(`${what} gives ${outcome.rows.length} and no error. Call out.failRecord for a bad record.`);
    }
  }
};

const textIsText: Check = async (layout) => {
  if (!layout.hasWriter) throw new LeftOut('the format has no file writer of its own');
  const { bytes } = await layout.write(layout.specimen.messages);
  if (!layout.isBinary && !isUtf8(bytes))
    throw new Error('its files are not UTF-8, and would be taken for text in another charset. Set files.binary.');
};

/** Where it has no layout of its own, a job refuses to write what a line cannot hold. */
async function fitsInLines(subject: Subject, specimens: readonly Specimen[]): Promise<void> {
  let tried = false;
  for (const { schema, messages } of needSpecimens(specimens)) {
    if (!subject.writes || (await subject.fileWriter(schema))) continue;
    tried = true;
    const unfit = messages.find(
      ({ bytes, headers = [] }) =>
        bytes.includes(0x0a) || headers.length > 0 || !(isUtf8(bytes) || FileLayout.isBinary(subject, schema)),
    );
    if (!unfit) continue;
    const cause = unfit.headers?.length ? 'has headers' : 'is no line of text';
    throw new Limit(
      `the message for ${show(unfit.rows[0])} ${cause}, so the format needs a layout of its own (files) to be used in files`,
    );
  }
  if (!tried)
    throw new LeftOut(subject.writes ? 'the format has a file layout of its own' : 'the format does not write');
}

export function checkFiles(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult[]> {
  /** Runs a check on up to `most` of the specimens that it applies to. */
  const on =
    (check: Check, most = Infinity) =>
    async (): Promise<void> => {
      let leftOut: unknown;
      let done = 0;
      for (const specimen of needSpecimens(specimens)) {
        try {
          await check(await FileLayout.of(subject, specimen));
          if (++done === most) return;
        } catch (error) {
          if (!(error instanceof LeftOut)) throw error;
          if (!leftOut || (error instanceof Limit && !(leftOut instanceof Limit))) leftOut = error;
        }
      }
      if (done === 0 || leftOut instanceof Limit) throw leftOut;
    };
  return runChecks({
    'files survive, wherever their chunks end': on(chunksDoNotMatter),
    'awkward values survive in files': on(edgesSurvive),
    'empty and long files neither lose nor invent records': on(sizesDoNotMatter, 1),
    'a cut-off file is noticed': on(cutsAreNoticed, 1),
    'a bad record in a file is noticed': on(badRecordsAreNoticed, 1),
    'files that are not text are declared binary': on(textIsText),
    'its messages fit in files of one record a line': () => fitsInLines(subject, specimens),
  });
}
