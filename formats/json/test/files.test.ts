import { describe, expect, test } from 'vitest';
import json from '../src/index.ts';
import { driverFor } from './support.js';

const { readFile } = driverFor(json);

/** Reads the file whole and byte by byte, which must agree. */
function read(content, settings) {
  const file = readFile('id INT', content, settings);
  expect(readFile('id INT', content, { ...settings, chunkSize: 1 })).toEqual(file);
  return { ...file, ids: file.rows.map(({ id }) => id), lost: file.bad.map(({ line, text }) => [line, text]) };
}

const indented = (value) => JSON.stringify(value, null, 2);

describe.each(['\n', '\r\n', '\r'])('with the line end %j', (lineEnd) => {
  const saved = (text) => text.replaceAll('\n', lineEnd);

  test.each([
    ['lines', '{"id":1}\n{"id":2}\n'],
    ['no last line end', '{"id":1}\n{"id":2}'],
    ['objects on one line', '{"id":1}{"id":2} '],
    ['indented objects', `${indented({ id: 1, x: [{ id: 7 }] })}\n${indented({ id: 2 })}\n`],
    ['an indented array', indented([{ id: 1, x: { id: 7 } }, { id: 2 }])],
    ['an array on one line', '[{"id":1},{"id":2}]'],
    ['an array with leading commas', '[ {"id":1}\n, {"id":2}\n]\n'],
    ['an array on each line', '[{"id":1}]\n[]\n[{"id":2}]\n'],
    ['files that were joined', '{"id":1}\n\ufeff[\n{"id":2}]'],
  ])('%s', (_, text) => {
    expect(read(saved(text))).toMatchObject({ ids: [1, 2], bad: [] });
  });

  test('blank lines are counted, and lines are numbered', () => {
    const file = read(saved('\n{\n"id":1\n}\n \t\n  {"id":"x"} \n'));
    expect(file).toMatchObject({ ids: [1], empty: 2, records: 4, lost: [[6, '  {"id":"x"} ']] });
  });

  test.each([
    '{"id":',
    '{"id":1,',
    '{"id":1,"x":[',
    '{"id":1,"x":"a',
    '{',
    '{"id":1} junk',
    '{"id":1},',
    '<p>',
    '[1,2]',
    '[',
    '[INFO] up',
    '42',
    '}',
  ])('the damage %s costs its line, never the next', (damage) => {
    const file = read(saved(`{"id":0}\n${damage}\n{"id":2}\n{"id":3}\n`));
    expect(file).toMatchObject({ ids: [0, 2, 3], lost: [[2, damage]] });
  });

  test('a damaged indented object is one bad record, and gives up no inner object', () => {
    const damaged = saved(indented({ id: 1, parts: [{ id: 7 }] }).replace('1,', '1'));
    expect(read(damaged + saved(`\n${indented({ id: 2 })}`))).toMatchObject({ ids: [2], lost: [[1, damaged]] });
  });

  test('a damaged element of an indented array costs only itself', () => {
    const text = indented([{ id: 1 }, { id: 2, parts: [{ id: 7 }] }, { id: 3 }]).replace('"id": 2', '"id": "2');
    const file = read(saved(text));
    expect([file.ids, file.bad.map(({ line }) => line)]).toEqual([[1, 3], [5]]);
  });

  const nested = (id) => ({ id, one: { id: 7 }, many: [{ id: 8 }, { id: 9 }], last: 0 });

  test('no character that an indented element lacks costs another, or gives up an inner object', () => {
    const text = indented([1, 2, 3, 4].map(nested));
    const [from, to] = [text.indexOf('{\n    "id": 2'), text.indexOf(',\n  {\n    "id": 3')];
    for (let at = from; at < to; at++) {
      const { ids } = read(saved(text.slice(0, at) + text.slice(at + 1)));
      expect(
        ids.filter((id) => id !== 2 && id !== null),
        text.slice(from, at),
      ).toEqual([1, 3, 4]);
    }
  });

  test.each([
    ['an array', indented([1, 2, 3].map(nested))],
    ['objects', [1, 2, 3].map((id) => indented(nested(id))).join('\n')],
  ])('%s cut off within the first record gives the others, and no inner object', (_, text) => {
    for (let at = text.indexOf('"id"'); at < text.indexOf('"last"'); at++) {
      // Cut just before a bracket, it is a file that starts with valid JSON.
      if ('{['.includes(text[at])) continue;
      expect(read(saved(text.slice(at))).ids, text.slice(at, at + 30)).toEqual([2, 3]);
    }
  });

  test('an inner object on a first line of its own is no row', () => {
    expect(read(saved('      { "id": 7 }\n    ]\n  },\n  { "id": 2 }\n]\n')).ids).toEqual([2]);
  });

  test('a damaged element that opens beside its array costs only itself', () => {
    const text = indented([{ id: 1, x: 'a' }, { id: 2 }, { id: 3 }])
      .replace('[\n  {', '[{')
      .replace('"a"', '"a" b');
    expect(read(saved(text)).ids).toEqual([2, 3]);
  });

  test('an object whose first line alone is indented is whole', () => {
    expect(read(saved(`  ${indented(nested(1))}\n`))).toMatchObject({ ids: [1], bad: [] });
  });

  test.each([
    ['lines', '{"id":1}\n/*\n{"id":7}\n*/\n{"id":2}\n', '/*\n{"id":7}\n*/'],
    ['an array', '[\n  {"id":1},\n  /* {\n  {"id":7},\n  */\n  {"id":2}\n]\n', '/* {\n  {"id":7},\n  */'],
    ['lines, after a record', '{"id":1}\n{"id":6} /*\n{"id":7}\n*/\n{"id":2}\n', '{"id":6} /*\n{"id":7}\n*/'],
    [
      'members, at the left edge',
      '{"id":1}\n{\n// a\n  "x":[],\n// b\n  "id":7\n}\n{"id":2}',
      '{\n// a\n  "x":[],\n// b\n  "id":7\n}',
    ],
    ['lines, left open', '{"id":1}\n/*\n{"id":2}\n', '/*'],
  ])('a comment among %s is one bad record', (_, text, comment) => {
    expect(read(saved(text))).toMatchObject({ ids: [1, 2], bad: [{ text: saved(comment) }] });
  });
});

describe('arrays', () => {
  test.each([
    ['[{"id":1},{id:"],"},{"id":3}]', '{id:"],"}'],
    ['[{"id":1},null,{"id":3}]', 'null'],
    ['[{"id":1},[{"id":2}],{"id":3}]', '[{"id":2}]'],
    ['[{"id":1},{"id":"x"},{"id":3}]', '{"id":"x"}'],
    ['[{"id":1},{"id":3},]', ','],
    ['[{"id":1},,{"id":3}]', ','],
    ['[{"id":1} {"id":3}]', '['],
    ['[{"id":1},{"id":3}', '['],
    ['[{"id":1},{"id":3},{"id":4', '{"id":4'],
    ['[{"id":1},\n[{"id":3}]', '['],
    ['[{"id":1},{"id":\n{"id":3}\n', '{"id":'],
    ['{"id":1}\n[{"id":7}],"z":1}\n{"id":3}', '[{"id":7}],"z":1}'],
  ])('in %j only %s is lost', (text, lost) => {
    const file = read(text);
    expect([file.ids, file.bad.map(({ text }) => text)]).toEqual([[1, 3], [lost]]);
  });

  test('a comma too many is found in its own line', () => {
    expect(read('[{"id":1},\n\n]').bad).toMatchObject([
      { line: 1, byteOffset: 9, reason: 'a comma has no element after it' },
    ]);
  });

  test('an array is not a record, so it may be larger than one', () => {
    const text = JSON.stringify(Array.from({ length: 20_000 }, (_, id) => ({ id })));
    const file = readFile('id INT', text, { limits: { recordSize: 100 } });
    expect([file.rows.length, file.bad]).toEqual([20_000, []]);
  });
});

describe('a record past the limit costs only itself, and says where it lies', () => {
  const many = Array.from({ length: 30 }, () => ({ id: 7 }));
  test.each([
    ['a line', '{"id":1}\n', JSON.stringify({ many }), '\n{"id":2}'],
    ['a cut-off line', '{"id":1}\n', JSON.stringify({ many }).slice(0, -10), '\n{"id":2}\n'],
    ['junk', '{"id":1}\n', 'x'.repeat(500), '\r\n{"id":2}'],
    ['an indented object', '{"id":1}\n', indented({ many }), '\n{"id":2}'],
    ['an object with unindented lines', '{"id":1}\n', JSON.stringify({ many }).replaceAll(',', ',\n'), '\n{"id":2}'],
    ['an element', '[{"id":1},\n', JSON.stringify({ many, text: '}]"' }), ',{"id":2}]'],
  ])('%s', (_, before, record, after) => {
    const file = read(before + record + after, { limits: { recordSize: 100 } });
    const place = { line: 2, byteOffset: before.length, byteLength: record.length };
    expect(file).toMatchObject({
      ids: [1, 2],
      bad: [{ ...place, text: null, reason: expect.stringMatching(/larger than 100/) }],
    });
  });
});

test('a record at the limit is read', () => {
  expect(read('{"id":1}\r\n{"id":22}\n', { limits: { recordSize: 8 } })).toMatchObject({ ids: [1], lost: [[2, null]] });
});

test('ignore-parse-errors reports damage instead of failing', () => {
  const reader = json.files.createReader(
    driverFor(json).context('id INT', { options: { 'ignore-parse-errors': true } }),
  );
  const outcomes = [];
  const out = { collect() {}, report: ({ outcome }) => outcomes.push(outcome), endRecord: () => true };
  reader.read(Buffer.from('oops\n[{"id":"x"}'), out);
  reader.end(out);
  expect(outcomes).toEqual(['rejected', 'partial', 'rejected']);
});

test('a live stream gives each row when its line ends, and reading stops when a record is refused', () => {
  const reader = json.files.createReader(driverFor(json).context('id INT'));
  const ids = [];
  const out = { collect: ({ id }) => ids.push(id), endRecord: () => ids.length < 2 };
  for (const chunk of [`{"x":"${'a'.repeat(100_000)}`, '","id":1}\n']) reader.read(Buffer.from(chunk), out);
  expect(ids).toEqual([1]);
  reader.read(Buffer.from('{"id":2}\n{"id":3}\n'), out);
  expect(ids).toEqual([1, 2]);
});

test('lines that were held back for a value that never closed come in batches', () => {
  const content = `{"x":[\n${'{"id":1},\n'.repeat(40_000)}`;
  const reader = json.files.createReader(driverFor(json).context('id INT'));
  let count = 0;
  const out = { failRecord: () => ++count > 0 };
  reader.read(Buffer.from(content), out);
  reader.end(out);
  expect([count > 0 && count < 20_000, reader.hasBacklog]).toEqual([true, true]);
  while (reader.hasBacklog) reader.end(out);
  expect(count).toBe(40_001);
});

test('files are recognised by their extension or their first bracket', () => {
  const recognize = (extension, text) => json.files.recognize({ extension, head: Buffer.from(text) });
  expect([recognize('ndjson', ''), recognize('', '\n [{'), recognize('txt', 'a,b')]).toEqual([
    'certain',
    'likely',
    undefined,
  ]);
});
