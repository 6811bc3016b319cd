import avsc from 'avsc';
import { difference, queriesFile, questionsFor } from './questions.ts';

const json = questionsFor('json');
const csv = questionsFor('csv');
const avro = questionsFor('avro', 'hex');
const raw = questionsFor('raw', 'hex');
const ignoringErrors = { 'ignore-parse-errors': 'true' };
const nullLiteral = { 'null-literal': 'NULL' };
const newMapping = { 'timestamp_mapping.legacy': 'false' };

/** A container of one record, whose one field is `a`. */
function avroFile(type, a) {
  const schema = { type: 'record', name: 'Value', fields: [{ name: 'a', type }] };
  const encode = (written, value) => avsc.Type.forSchema(written).toBuffer(value);
  const header = encode({ type: 'map', values: 'string' }, { 'avro.schema': JSON.stringify(schema) });
  const sync = Buffer.alloc(16, 1);
  return Buffer.concat([
    Buffer.from('Obj\x01'),
    header,
    sync,
    encode('long', 1),
    encode('bytes', encode(schema, { a })),
    sync,
  ]);
}

export const valueDifferences = [
  difference('`1.9` into INT', [json.reads('a INT', '{"a":1.9}'), [{ a: 1 }], /1\.9/]),
  difference(
    '`"yes"` or `1` into BOOLEAN',
    [json.reads('a BOOLEAN', '{"a":1}'), [{ a: false }], /BOOLEAN/],
    [csv.reads('a BOOLEAN', 'yes'), [{ a: false }], [{ a: true }]],
  ),
  difference(
    '`12345` into DECIMAL(3, 1)',
    [json.reads('a DECIMAL(3, 1)', '{"a":12345}'), [{ a: null }], /DECIMAL/],
    [csv.reads('a DECIMAL(3, 1)', '12345'), [{ a: null }], /DECIMAL/],
  ),
  difference('`1e999` into DOUBLE', [json.reads('a DOUBLE', '{"a":1e999}'), [{ a: Infinity }], /DOUBLE/]),
  difference("Java's spellings, `1.5d` and `0x1p3`", [
    csv.reads('a DOUBLE, b DOUBLE', '1.5d,0x1p3'),
    [{ a: 1.5, b: 8 }],
    /1\.5d/,
  ]),
  difference(
    '30 February',
    [json.reads('a TIMESTAMP(0)', '{"a":"2020-02-30 00:00:00"}'), [{ a: '2020-02-29T00:00:00' }], /2020-02-30/],
    [csv.reads('a DATE', '2020-02-30'), [{ a: '2020-03-01' }], /2020-02-30/],
  ),
  difference('A year outside 0000 to 9999', [
    json.reads('a DATE', '{"a":"+10000-01-01"}'),
    [{ a: '+10000-01-01' }],
    /DATE/,
  ]),
  difference('More fraction digits than a timestamp declares', [
    json.reads('a TIMESTAMP(3)', '{"a":"2020-06-11 11:18:43.123999"}'),
    [{ a: '2020-06-11T11:18:43.123999' }],
    [{ a: '2020-06-11T11:18:43.123' }],
  ]),
  difference(
    'Other spellings with one meaning, such as `2020-06-11T13:18:43+02:00` or `11 Jun 2020`',
    [
      json.reads('a TIMESTAMP_LTZ(0)', '{"a":"2020-06-11T13:18:43+02:00"}'),
      /at field: a/,
      [{ a: '2020-06-11T11:18:43Z' }],
    ],
    [csv.reads('a DATE', '11 Jun 2020'), /IllegalArgumentException/, [{ a: '2020-06-11' }]],
    [csv.reads('a INT', '42.0'), /NumberFormatException/, [{ a: 42 }]],
  ),
  difference(
    'NULL into a NOT NULL column',
    [json.reads('a INT NOT NULL', '{}'), [{ a: null }], /NOT NULL/],
    [raw.reads('a INT NOT NULL', null), [{ a: null }], /NOT NULL/],
  ),
  difference('Writing the DOUBLE 2e23', [
    json.writes('a DOUBLE', { a: 2e23 }),
    '{"a":1.9999999999999998E23}',
    '{"a":2.0E23}',
  ]),
  difference("A mistyped format option in a file's table", [
    queriesFile({
      columns: 'a INT',
      content: '{"a":1}',
      options: "'format' = 'json', 'json.ignore-parse-error' = 'true'",
    }),
    [{ a: 1 }],
    /ignore-parse-errors/,
  ]),
].flat();

export const jsonDifferences = [
  difference('`{"a":1,"a":2,"b":3}`', [
    json.reads('a INT, b INT', '{"a":1,"a":2,"b":3}'),
    [{ a: 2, b: null }],
    [{ a: 2, b: 3 }],
  ]),
  difference('Text after the object in a message', [json.reads('a INT', '{"a":1}{"a":2}'), [{ a: 1 }], /after/]),
  difference('A raw control character in a string', [
    json.reads('a STRING', '{"a":"\t"}'),
    [{ a: '\t' }],
    /invalid JSON/,
  ]),
  difference(
    'A message in UTF-16',
    [json.reads('a INT', Buffer.from('{"a":1}', 'utf16le')), [{ a: 1 }], /'charset'/],
    [json.reads('a INT', Buffer.from('{"a":1}', 'utf16le'), { charset: 'UTF-16LE' }), [{ a: 1 }], [{ a: 1 }]],
  ),
  difference('`[1.50, 1e3]` into STRING', [
    json.reads('a STRING', '{"a":[1.50, 1e3]}'),
    [{ a: '[1.5,1000.0]' }],
    [{ a: '[1.50,1e3]' }],
  ]),
  difference('`{"a":{"b":7},"b":2}` into two INTs, with `ignore-parse-errors`', [
    json.reads('a INT, b INT', '{"a":{"b":7},"b":2}', ignoringErrors),
    [{ a: null, b: 7 }],
    [{ a: null, b: 2 }],
  ]),
  difference('A record that is an array of values, into columns named `f0`, `f1` and so on', [
    json.reads('f0 INT, f1 STRING', '[1,"a"]'),
    /Failed to deserialize|JSON/,
    [{ f0: 1, f1: 'a' }],
  ]),
  difference(
    'The fraction of a TIME',
    [json.reads('a TIME(3)', '{"a":"11:18:43.12"}'), [{ a: '11:18:43.000' }], [{ a: '11:18:43.120' }]],
    [json.writes('a TIME(3)', { a: '11:18:43.120' }), '{"a":"11:18:43"}', '{"a":"11:18:43.12"}'],
  ),
].flat();

export const csvDifferences = [
  difference(
    'An empty field',
    [
      csv.reads('a STRING, b BOOLEAN, c ARRAY<INT>', ',,'),
      [{ a: '', b: false, c: [] }],
      [{ a: null, b: null, c: null }],
    ],
    [csv.reads('a INT, b INT', '1,'), /NumberFormatException/, [{ a: 1, b: null }]],
  ),
  difference('Writing the empty string', [csv.writes('a STRING, b STRING', { a: '', b: null }), ',', '"",']),
  difference('Writing long text, or text with a space', [csv.writes('a STRING', { a: 'x y' }), '"x y"', 'x y']),
  difference('The null literal in quotes', [
    csv.reads('a STRING', '"NULL"', nullLiteral),
    [{ a: null }],
    [{ a: 'NULL' }],
  ]),
  difference('The null literal into an ARRAY', [
    csv.reads('a ARRAY<INT>', 'NULL', nullLiteral),
    [{ a: [null] }],
    [{ a: null }],
  ]),
  difference('Only white space into an ARRAY of STRING', [
    csv.reads('a ARRAY<STRING>', '" "'),
    [{ a: [] }],
    [{ a: [' '] }],
  ]),
  difference('A second line in a message', [csv.reads('a INT', '1\n2'), [{ a: 1 }], [{ a: 1 }, { a: 2 }]]),
  difference('An empty message', [csv.reads('a INT', ''), /Failed to deserialize/, []]),
  difference('More elements than a ROW has fields', [csv.reads('a ROW<x INT>', '1;2'), [{ a: { x: 1 } }], /ROW/]),
  difference(
    'Writing a value that would not be read back, such as an element that holds `;`',
    [csv.writes('a ARRAY<STRING>', { a: ['x;y'] }), 'x;y', /delimiter/],
    [csv.writes('a STRING', { a: 'x,y' }, { 'disable-quote-character': 'true' }), 'x,y', /quot/],
  ),
  difference('`1582-10-10`, a day that the change of calendar skipped', [
    csv.reads('a DATE', '1582-10-10'),
    [{ a: '1582-10-20' }],
    [{ a: '1582-10-10' }],
  ]),
  difference('A file whose first line names the columns', [
    queriesFile({ columns: 'a STRING, b STRING', content: 'b,a\n1,2\n', options: "'format' = 'csv'" }),
    [
      { a: 'b', b: 'a' },
      { a: '1', b: '2' },
    ],
    [{ a: '2', b: '1' }],
  ]),
].flat();

export const binaryDifferences = [
  difference(
    'An Avro value that does not fit its column',
    [avro.reads('a TINYINT NOT NULL', '8004'), [{ a: 0 }], /TINYINT/],
    [avro.reads('a DECIMAL(1, 0) NOT NULL', '027f'), [{ a: null }], /DECIMAL/],
    [avro.reads('a BOOLEAN NOT NULL', '02'), [{ a: false }], /boolean/i],
  ),
  difference('Bytes after the Avro record', [avro.reads('a INT NOT NULL', '0202'), [{ a: 1 }], /after|left over/]),
  difference(
    'TIMESTAMP(6) with `timestamp_mapping.legacy` set to `false`',
    [avro.writes('a TIMESTAMP(6) NOT NULL', { a: '1970-01-01T00:00:00.001001' }, newMapping), '02', 'd20f'],
    [
      avro.reads('a TIMESTAMP(6) NOT NULL', 'd20f', newMapping),
      [{ a: '1970-01-01T00:00:01.001000' }],
      [{ a: '1970-01-01T00:00:00.001001' }],
    ],
  ),
  difference(
    'TIME(6), TIMESTAMP(6) or TIMESTAMP_LTZ in Avro by default',
    [avro.writes('a TIME(6) NOT NULL', { a: '00:00:00.000001' }), /does not support TIME/, '02'],
    [avro.writes('a TIMESTAMP(6) NOT NULL', { a: '1970-01-01T00:00:00.000001' }), /does not support TIMESTAMP/, '02'],
    [avro.writes('a TIMESTAMP_LTZ(3) NOT NULL', { a: '1970-01-01T00:00:00.001Z' }), /Unsupported/, '02'],
  ),
  difference("Debezium's MicroTimestamp, named by `connect.name`, into TIMESTAMP(3)", [
    queriesFile({
      columns: 'a TIMESTAMP(3)',
      content: avroFile({ type: 'long', 'connect.name': 'io.debezium.time.MicroTimestamp' }, 1000),
      options: "'format' = 'avro'",
    }),
    [{ a: '1970-01-01T00:00:01.000' }],
    [{ a: '1970-01-01T00:00:00.001' }],
  ]),
  difference("NaN or an infinity in Avro's JSON encoding", [
    avro.reads('a DOUBLE NOT NULL', Buffer.from('{"a":"NaN"}'), { encoding: 'json' }),
    /Expected double/,
    [{ a: NaN }],
  ]),
  difference('The order of the entries of an Avro map', [
    avro.writes('a MAP<STRING, INT NOT NULL> NOT NULL', {
      a: new Map([
        ['z', 1],
        ['y', 2],
      ]),
    }),
    '04027904027a0200',
    '04027a0202790400',
  ]),
  difference(
    'Bytes that are not valid in the charset',
    [raw.reads('a STRING', '61e9'), [{ a: 'a\ufffd' }], /UTF-8/],
    [avro.reads('a STRING NOT NULL', '0461e9'), [{ a: 'a\ufffd' }], /UTF-8/],
  ),
  difference('Writing a character that the charset lacks', [
    raw.writes('a STRING', { a: '€' }, { charset: 'ISO-8859-1' }),
    Buffer.from('?').toString('hex'),
    /ISO-8859-1/,
  ]),
  difference('A number in a raw file that holds the byte of a line feed', [
    queriesFile({ columns: 'a INT', content: Buffer.from('0000000a0a', 'hex'), options: "'format' = 'raw'" }),
    /Size of data/,
    [{ a: 10 }],
  ]),
].flat();
