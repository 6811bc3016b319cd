import { deserialize, serialize } from 'node:v8';
import { expect } from 'vitest';
import { printReport, testFormat } from '../src/index.ts';

const checksum = (bytes) => bytes.reduce((sum, byte) => (sum * 31 + byte) >>> 0, 7);

export function write(row) {
  if (Object.values(row).some((value) => typeof value === 'function')) throw new Error('that is no value');
  const body = serialize(row);
  return Buffer.concat([Buffer.from(Uint32Array.of(checksum(body)).buffer), body]);
}

export function read(bytes) {
  const body = Uint8Array.from(bytes.subarray(4));
  if (bytes.length < 5 || Buffer.from(bytes).readUInt32LE() !== checksum(body)) throw new Error('wrong checksum');
  return deserialize(body);
}

/** A sound format, unless `read` or `write` is replaced. Each replacement is given the instance's own state. A `read` may give no row. */
export function format({ read: reader = read, write: writer = write, ...members } = {}) {
  return {
    identifier: 'trial',
    version: 1,
    supportsSchemaDerivation: true,
    supportedTypes: ['STRING', 'BIGINT', 'BYTES'],
    createDeserializer: (context) => {
      const state = { context };
      return {
        deserialize(bytes, out) {
          const row = reader(bytes, state);
          if (row) out.collect(row);
        },
      };
    },
    createSerializer: () => {
      const state = {};
      return { serialize: (row) => writer(row, state) };
    },
    ...members,
  };
}

export const withStatus = ({ checks }, status) =>
  checks.filter((check) => check.status === status).map(({ name }) => name);
export const mapValues = (row, change) =>
  Object.fromEntries(Object.entries(row).map(([name, value]) => [name, change(value)]));

export async function expectSound(factory, checks, settings) {
  const report = await testFormat(factory, settings);
  expect(withStatus(report, 'failed'), printReport(report)).toEqual([]);
  expect(withStatus(report, 'passed')).toEqual(expect.arrayContaining(checks));
  return report;
}

export async function expectCaught(factory, check, settings) {
  const report = await testFormat(factory, settings);
  expect(report.passed).toBe(false);
  expect(withStatus(report, 'failed'), printReport(report)).toContain(check);
}

export const orElse = (fallback) => (bytes) => {
  try {
    return read(bytes);
  } catch {
    return fallback;
  }
};

/** Sound files of records behind their lengths, unless a step is replaced. */
export function framedFiles({
  binary = true,
  serialize = (row) => write(row),
  choose = (records) => records,
  skips = () => false,
  take = (body, out) => (out.collect(read(body)), out.endRecord()),
  fail = (error, out) => out.failRecord(error),
  keep = (rest) => rest,
  finish = (out, { rest }) => rest.length > 0 && out.failRecord(new Error('the last record is cut off')),
  currentRecord = () => ({ bytes: null, byteOffset: 0, byteLength: 0 }),
  hasBacklog = false,
} = {}) {
  const lengthOf = ({ length }) => Buffer.from(Uint32Array.of(length).buffer);
  return {
    binary,
    createWriter: () => ({
      serialize,
      frame: (records) => Buffer.concat(choose(records).flatMap((record) => [lengthOf(record), record])),
    }),
    createReader(context) {
      const state = { rest: Buffer.alloc(0), count: 0, take };
      const hasRecord = () => state.rest.length >= 4 && state.rest.length >= 4 + state.rest.readUInt32LE();
      return {
        get hasBacklog() {
          return hasBacklog || hasRecord();
        },
        read(chunk, out) {
          if (chunk.length > 0) state.rest = Buffer.concat([state.rest, chunk]);
          while (hasRecord() && !out.isFull) {
            const body = state.rest.subarray(4, 4 + state.rest.readUInt32LE());
            state.rest = state.rest.subarray(4 + body.length);
            state.count++;
            try {
              if (!skips(body, state)) take(body, out, context);
            } catch (error) {
              fail(error, out);
            }
            state.last = body;
          }
          state.rest = keep(state.rest, out);
        },
        end: (out) => void finish(out, state),
        currentRecord,
      };
    },
  };
}
