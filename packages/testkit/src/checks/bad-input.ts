import { parseSchema, type RowType } from '@rowcast/core';
import { createHash } from 'node:crypto';
import { type CheckResult, LeftOut, runCheck } from '../report.js';
import { clearMessage, type Subject } from '../subject.js';
import { assertValueOf, show } from '../values.js';
import type { Specimen } from './round-trip.js';

type Inputs = (valid: readonly Uint8Array[]) => (Uint8Array | null)[];

const count = (length: number): number[] => [...Array(length).keys()];

/** The same on every run, so that a failure can be repeated. */
function noise(seed: number, length: number): Uint8Array {
  return Uint8Array.from(createHash('sha512').update(String(seed)).digest().subarray(0, length));
}

function damage(bytes: Uint8Array, seed: number): Uint8Array {
  const [high, low, byte] = noise(seed, 3);
  return bytes.map((old, index) => (index === (high * 256 + low) % bytes.length ? byte : old));
}

export const badInputs: Readonly<Record<string, Inputs>> = {
  'null and empty messages': () => [null, new Uint8Array(0)],
  'cut-off messages': (valid) =>
    valid.flatMap((bytes) => count(Math.min(bytes.length, 200)).flatMap((at) => [bytes.slice(0, at), bytes.slice(at)])),
  'damaged messages': (valid) => valid.flatMap((bytes) => count(40).map((seed) => damage(bytes, seed))),
  'random bytes': () => count(100).map((seed) => noise(seed, 1 + (seed % 40))),
};

/** Without a known message, any schema that the format takes will do to feed it noise. */
function fallbackSchema({ factory }: Subject): RowType {
  if (!factory.supportsSchemaDerivation) throw new LeftOut('there is no schema to test with; give an example');
  return parseSchema(`v ${factory.supportedTypes?.find((kind) => !/ARRAY|MAP|MULTISET|ROW/.test(kind)) ?? 'STRING'}`);
}

async function feed(subject: Subject, specimens: readonly Specimen[], inputsFor: Inputs): Promise<void> {
  let fed = 0;
  for (const { schema, messages } of specimens.length > 0
    ? specimens
    : [{ schema: fallbackSchema(subject), messages: [] }]) {
    const decode = await subject.decoder(schema);
    for (const input of inputsFor(messages.slice(0, 2).map(({ bytes }) => bytes))) {
      fed++;
      for (const row of (await decode(input)).rows) assertValueOf(schema, row, show(input));
    }
  }
  if (fed === 0) throw new LeftOut('there is no valid message to start from; give an example');
}

async function refusesWrongValues(subject: Subject, specimens: readonly Specimen[]): Promise<void> {
  if (specimens.length === 0) throw new LeftOut('there is no valid row to start from');
  for (const { schema, messages } of specimens) {
    const encode = await subject.encoder(schema);
    const row = { ...messages[0]?.rows[0], [schema.fields[0].name]: (): void => {} };
    try {
      encode(row);
    } catch (error) {
      clearMessage(error, row);
      continue;
    }
    throw new Error(`it wrote ${show(row)}`);
  }
}

export async function checkBadInput(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult[]> {
  const results = [];
  for (const [name, inputs] of Object.entries(badInputs)) {
    results.push(await runCheck(`${name} give typed rows or a clear error`, () => feed(subject, specimens, inputs)));
  }
  return [
    ...results,
    await runCheck('a wrong value is refused on write', () => refusesWrongValues(subject, specimens)),
  ];
}
