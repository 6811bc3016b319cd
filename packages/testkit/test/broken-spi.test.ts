import { forwardCollector } from '@rowcast/core';
import { describe, expect, test } from 'vitest';
import { printReport } from '../src/index.ts';
import { expectCaught, expectSound, format, framedFiles, mapValues, read, write } from './support.ts';

describe('a format around a format', () => {
  const wrapper = ({
    pass = (inner, bytes, out) => inner.deserialize(bytes, out),
    encoding = 'base64',
    ...members
  } = {}) =>
    format({
      options: { inner: { type: 'format', required: true, doc: 'The format inside.' } },
      async createDeserializer({ options }) {
        const inner = await options.inner.createDeserializer();
        return { deserialize: (bytes, out) => pass(inner, Buffer.from(Buffer.from(bytes).toString(), encoding), out) };
      },
      async createSerializer({ options }) {
        const inner = await options.inner.createSerializer();
        return {
          serialize(row) {
            const bytes = inner.serialize(row);
            return bytes && Buffer.from(Buffer.from(bytes).toString(encoding));
          },
        };
      },
      ...members,
    });

  const faults = [
    {
      fault: 'swallows errors',
      pass(inner, bytes, out) {
        try {
          return inner.deserialize(bytes, out);
        } catch {
          return undefined;
        }
      },
      check: "an inner format's errors are passed on",
    },
    {
      fault: 'drops reports',
      pass: (inner, bytes, { collect }) => inner.deserialize(bytes, { collect }),
      check: "an inner format's reports are passed on",
    },
    {
      fault: 'keeps only the first row',
      pass(inner, bytes, out, count = 0) {
        return inner.deserialize(
          bytes,
          forwardCollector(out, (row) => (count++ ? undefined : row)),
        );
      },
      check: "all of an inner format's rows are passed on",
    },
    {
      fault: 'does not wait',
      pass: (inner, bytes, out) => void inner.deserialize(bytes, out),
      check: 'it waits for an inner format that must wait',
    },
    {
      fault: 'drops change kinds',
      pass: (inner, bytes, out) => inner.deserialize(bytes, { ...out, collect: (row) => out.collect(row) }),
      check: "an inner format's change kinds are passed on",
    },
    {
      fault: 'drops metadata',
      pass(inner, bytes, out) {
        const physical = (row) => Object.fromEntries(Object.entries(row).filter(([name]) => !name.startsWith('meta')));
        return inner.deserialize(bytes, forwardCollector(out, physical));
      },
      check: "an inner format's metadata is passed on",
    },
  ];
  const checks = faults.map(({ check }) => check);

  test('passes if it is sound', () =>
    expectSound(wrapper(), [
      ...checks,
      'a binary inner format survives',
      "an inner format's null message can be written",
    ]));

  test('passes if it is sound and only reads', () => expectSound(wrapper({ createSerializer: undefined }), checks));

  test('has a limit if it carries only text', async () => {
    const report = await expectSound(wrapper({ encoding: 'utf8' }), checks);
    expect(printReport(report)).toContain('the inner format must write text');
  });

  test.each(faults)('is caught if it $fault', ({ check, ...members }) => expectCaught(wrapper(members), check));
});

describe('a format with metadata', () => {
  const size = { type: 'INT NOT NULL', doc: 'The bytes of the message.' };
  const readSized = (bytes, { metadata }) => ({
    ...read(bytes),
    ...Object.fromEntries(metadata.map(({ column }) => [column, bytes.length])),
  });
  const sized = (members) =>
    format({
      metadata: { size },
      read: (bytes, { context }) => readSized(bytes, context),
      files: framedFiles({ take: (body, out, context) => (out.collect(readSized(body, context)), out.endRecord()) }),
      ...members,
    });
  const message = write({ v: 'a' });
  const examples = [{ schema: 'v STRING', message, rows: [{ v: 'a' }], metadata: { size: message.length } }];
  const ofMessages = 'messages give the metadata that a table asks for';
  const faults = [
    { fault: 'does not describe it', metadata: { size: { type: 'INT' } }, check: 'its metadata is well declared' },
    { fault: 'never sets it', read, check: ofMessages },
    { fault: 'gives it another type', metadata: { size: { ...size, type: 'BIGINT' } }, check: ofMessages },
    {
      fault: 'sets it under its key',
      read: (bytes, { context }) =>
        readSized(bytes, { metadata: context.metadata.map(({ key }) => ({ column: key })) }),
      check: ofMessages,
    },
    { fault: 'forgets it in files', files: framedFiles(), check: 'files give the metadata that a table asks for' },
    {
      fault: 'gives a wrong value',
      read: (bytes, { context }) =>
        mapValues(readSized(bytes, context), (value) => (value === bytes.length ? 0 : value)),
      check: 'the metadata has the values of the examples',
    },
  ];

  test('passes if it is sound', () =>
    expectSound(
      sized(),
      faults.map(({ check }) => check),
      { examples },
    ));
  test.each(faults)('is caught if it $fault', ({ check, ...members }) =>
    expectCaught(sized(members), check, { examples }),
  );
});

describe('a format that uses headers', () => {
  const withHeader = ({
    find = ({ headers }) => headers.findLast(({ key }) => key === 'sum')?.value ?? [],
    put = (headers, header) => headers.push(header),
  } = {}) =>
    format({
      usesMessageContext: true,
      createDeserializer: () => ({
        deserialize: (bytes, out, message) => out.collect(read(Buffer.from([...find(message), ...bytes]))),
      }),
      createSerializer: () => ({
        serialize(row, kind, { headers }) {
          const bytes = write(row);
          put(headers, { key: 'sum', value: bytes.subarray(0, 4) });
          return bytes.subarray(4);
        },
      }),
    });
  const missing = 'a missing topic and missing or damaged headers give typed rows or a clear error';
  const faults = [
    {
      fault: 'takes the first header for its own',
      find: ({ headers }) => headers[0]?.value ?? [],
      check: 'the headers of other programs do not disturb it',
    },
    {
      fault: 'crashes without its header',
      find: ({ headers }) => headers.find(({ key }) => key === 'sum').value,
      check: missing,
    },
    {
      fault: 'crashes without a topic',
      find: ({ topic, headers }) => (topic.length, headers.find(({ key }) => key === 'sum')?.value ?? []),
      check: missing,
    },
    {
      fault: 'removes the headers of others',
      put: (headers, header) => headers.splice(0, 9, header),
      check: 'writing only adds headers',
    },
  ];

  test('passes if it is sound', () =>
    expectSound(withHeader(), ['STRING survives a round trip', ...faults.map(({ check }) => check)]));
  test.each(faults)('is caught if it $fault', ({ check, ...members }) => expectCaught(withHeader(members), check));
});

describe('a change log', () => {
  const writeChange = (row, kind) => write({ body: write(row), kind });
  const give = (bytes, out, rename = (kind) => kind) => {
    const { body, kind } = read(bytes);
    out.collect(read(body), rename(kind));
  };
  const take = (body, out) => (give(body, out), out.endRecord());
  const changeLog = ({ rename, ...members } = {}) =>
    format({
      changeMode: 'retract',
      createSerializer: () => ({ serialize: writeChange }),
      createDeserializer: () => ({ deserialize: (bytes, out) => give(bytes, out, rename) }),
      files: framedFiles({ serialize: writeChange, take }),
      ...members,
    });
  const declared = 'it gives only the change kinds that it declares';
  const faults = [
    { fault: 'reads a delete as an insert', rename: () => undefined, check: 'change kinds survive a round trip' },
    {
      fault: 'writes only inserts to files',
      files: framedFiles({ serialize: (row) => writeChange(row, '+I'), take }),
      check: 'change kinds survive in files',
    },
    {
      fault: 'retracts, though it declares upserts',
      changeMode: 'upsert',
      rename: (kind) => kind.replace('-D', '-U'),
      check: declared,
    },
    { fault: 'deletes, and declares nothing', changeMode: undefined, rename: () => '-D', check: declared },
  ];
  const checks = faults.map(({ check }) => check);

  test('passes if it is sound', () => expectSound(changeLog(), checks));
  test('passes if an update comes back as a delete and an insert', () =>
    expectSound(changeLog({ rename: (kind) => (kind[0] === '+' ? '+I' : '-D') }), checks));
  test.each(faults)('is caught if it $fault', ({ check, ...members }) => expectCaught(changeLog(members), check));
});
