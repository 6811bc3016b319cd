import { describe, test } from 'vitest';
import { expectCaught, expectSound, format, framedFiles, read, write } from './support.ts';

const chunks = 'files survive, wherever their chunks end';
const sizes = 'empty and long files neither lose nor invent records';
const cuts = 'a cut-off file is noticed';
const badRecords = 'a bad record in a file is noticed';
const allChecks = [chunks, sizes, cuts, badRecords, 'awkward values survive in files'];

test('sound framing passes', () => expectSound(format({ files: framedFiles() }), allChecks));

test('a layout that the format cannot write is tested on the file of an example', async () => {
  const { createWriter, ...files } = framedFiles();
  const message = write({ v: 'a' });
  const example = { schema: 'v STRING', message, rows: [{ v: 'a' }], file: createWriter().frame([message]) };
  const reader = format({ files, createSerializer: undefined });
  await expectSound(reader, [chunks], { examples: [example] });
  await expectCaught(reader, chunks, { examples: [{ ...example, file: createWriter().frame([message, message]) }] });
});

test.each([
  { fault: 'forgets the start of a record at the end of a chunk', keep: () => Buffer.alloc(0), check: chunks },
  { fault: 'writes only the first record of a group', choose: (records) => records.slice(0, 1), check: chunks },
  {
    fault: 'drops a record that equals the one before',
    skips: (body, state) => state.last?.equals(body),
    check: chunks,
  },
  { fault: 'never ends its records', take: (body, out) => out.collect(read(body)), check: chunks },
  {
    fault: 'gives the last record again',
    finish: (out, state) => state.last && state.take(state.last, out),
    check: chunks,
  },
  { fault: 'stops after a thousand records', skips: (body, state) => state.count > 1000, check: sizes },
  {
    fault: 'drops its backlog when the batch is full',
    keep: (rest, out) => (out.isFull ? Buffer.alloc(0) : rest),
    check: sizes,
  },
  { fault: 'has a backlog for ever', hasBacklog: true, check: chunks },
  {
    fault: 'makes a row of an empty file',
    finish: (out, state) => state.count || (out.collect({}), out.endRecord()),
    check: sizes,
  },
  { fault: 'drops long records', skips: (body) => body.length > 65_535, check: 'awkward values survive in files' },
  { fault: 'ignores a last record that is cut off', finish() {}, check: cuts },
  { fault: 'skips a bad record', fail() {}, check: badRecords },
  { fault: 'cannot say which record is bad', currentRecord() {}, check: badRecords },
  {
    fault: 'does not say that its files are binary',
    binary: false,
    check: 'files that are not text are declared binary',
  },
])('catches a format that $fault', ({ check, ...faults }) =>
  expectCaught(format({ files: framedFiles(faults) }), check),
);

test('catches a file writer that the default reader of lines cannot follow', () => {
  const hex = (row) => Buffer.from(write(row).toString('hex'));
  const readHex = (bytes) => read(Buffer.from(Buffer.from(bytes).toString(), 'hex'));
  const createWriter = () => ({ serialize: hex, frame: (records) => Buffer.from(records.join('\n')) });
  return expectCaught(format({ read: readHex, write: hex, files: { createWriter } }), chunks);
});

describe('the reader of a format that cannot write, and has no examples', () => {
  function wordsFormat(choose) {
    const readWord = (bytes) => ({ v: new TextDecoder('utf-8', { fatal: true }).decode(bytes) });
    function createReader() {
      const chunks = [];
      return {
        read: (chunk) => void chunks.push(chunk),
        end(out) {
          for (const v of choose(Buffer.concat(chunks).toString().match(/.+/g) ?? [])) {
            out.collect({ v });
            out.endRecord();
          }
        },
      };
    }
    return format({ read: readWord, createSerializer: undefined, supportedTypes: ['STRING'], files: { createReader } });
  }

  test('passes if it gives each line', () =>
    expectSound(
      wordsFormat((lines) => lines),
      [chunks, sizes],
    ));
  test('is not blamed for a header', () =>
    expectSound(
      wordsFormat((lines) => lines.slice(1)),
      [],
    ));
  test('is caught if it loses the last line', () =>
    expectCaught(
      wordsFormat((lines) => lines.slice(0, -1)),
      chunks,
    ));
});
