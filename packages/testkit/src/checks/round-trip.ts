import {
  classifyError,
  type DataType,
  errorDetails,
  parseSchema,
  parseType,
  type Row,
  type RowType,
  rowType,
} from '@rowcast/core';
import { childTypes } from '@rowcast/core/internal';
import { clearMessage } from '../outcome.js';
import { type CheckResult, LeftOut, Limit, limitResult, runCheck } from '../report.js';
import { assertSurvives, type KnownMessage, type Specimen } from '../specimens.js';
import type { Decode, Encode, Subject } from '../subject.js';
import { sampleValue, type TypeCase, typeCases } from '../type-cases.js';
import { show, snapshot } from '../values.js';

export interface Findings {
  readonly checks: CheckResult[];
  readonly specimens: Specimen[];
}

function kindsIn(type: DataType): DataType['kind'][] {
  return [type.kind, ...childTypes(type).flatMap(kindsIn)];
}

async function codecFor(subject: Subject, schema: RowType, mayRefuse: boolean): Promise<[Encode, Decode]> {
  const { supportedTypes, supportsSchemaDerivation } = subject.factory;
  if (!supportsSchemaDerivation) throw new LeftOut('the format derives no schema from columns');
  if (!subject.writes || !subject.reads) throw new LeftOut(`the format does not ${subject.reads ? 'write' : 'read'}`);
  if (
    childTypes(schema)
      .flatMap(kindsIn)
      .some((kind) => supportedTypes?.includes(kind) === false)
  ) {
    throw new LeftOut('the type is not among its supportedTypes');
  }
  try {
    return [await subject.encoder(schema), await subject.decoder(schema)];
  } catch (error) {
    if (classifyError(error) !== 'definition') throw error;
    const { reason } = errorDetails(error);
    // A format around a format carries only what its inner one does.
    if (mayRefuse || subject.innerKeys.length > 0) throw new Limit(`refused when it is set up: ${reason}`);
    throw new Error(`the format refuses it (${reason}), yet does not leave it out of supportedTypes`, { cause: error });
  }
}

/** Writes each row and reads it back. A row may be refused with a clear error, which is added to `refusals`. */
async function survivors(
  rows: readonly Row[],
  [encode, decode]: [Encode, Decode],
  refusals: string[],
): Promise<KnownMessage[]> {
  const messages = [];
  for (const row of rows) {
    let message;
    try {
      message = snapshot(await encode(snapshot(row)));
    } catch (error) {
      const values = Object.values(row);
      refusals.push(`${show(values.length === 1 ? values[0] : row)} (${clearMessage(error, row)})`);
      continue;
    }
    await assertSurvives(row, message, decode);
    if (message.bytes) messages.push({ ...message, bytes: message.bytes, rows: [row] });
  }
  return messages;
}

const refusedOnWrite = (refusals: readonly string[]): string => `refused on write: ${refusals.join(', ')}`;

async function specimenOf(schema: RowType, rows: readonly Row[], codec: [Encode, Decode]): Promise<Specimen> {
  const refusals: string[] = [];
  const messages = await survivors(rows, codec, refusals);
  if (messages.length === 0) throw new Limit(refusedOnWrite(refusals));
  return { schema, messages };
}

async function checkType(
  subject: Subject,
  { type, ordinary, edges, optional = false }: TypeCase,
  findings: Findings,
): Promise<void> {
  const refusals: string[] = [];
  const result = await runCheck(`${type} survives a round trip`, async () => {
    const schema = parseSchema(`v ${type}`);
    const codec = await codecFor(subject, schema, optional);
    const tryValues = (values: readonly unknown[]): Promise<KnownMessage[]> =>
      survivors(
        values.map((v) => ({ v })),
        codec,
        refusals,
      );
    const messages = await tryValues(ordinary);
    if (messages.length === 0) throw new Limit(refusedOnWrite(refusals.splice(0, Infinity).slice(0, 1)));
    const survivingEdges: Row[] = [];
    findings.specimens.push({ schema, messages, edges: survivingEdges });
    survivingEdges.push(...(await tryValues([null, ...edges])).flatMap(({ rows }) => rows));
  });
  findings.checks.push(result);
  if (refusals.length > 0) findings.checks.push(limitResult(`edges of ${type}`, refusedOnWrite(refusals)));
}

/** Puts the types that have passed side by side, under the given column names. */
async function wideRoundTrip(
  subject: Subject,
  passed: readonly Specimen[],
  names: readonly string[],
): Promise<Specimen> {
  if (passed.length === 0)
    throw new LeftOut(subject.writes ? 'no type has survived a round trip' : 'the format does not write');
  const columns = names.map((name, index) => ({ name, ...passed[index % passed.length] }));
  const schema = rowType(columns.map(({ name, schema }) => ({ name, type: schema.fields[0].type })));
  const rows = [0, 1].map((turn) =>
    Object.fromEntries(columns.map(({ name, messages }) => [name, messages[turn % messages.length].rows[0].v])),
  );
  return specimenOf(schema, rows, await codecFor(subject, schema, true));
}

/** Each name is tried by itself, so that the refusal of one hides no fault with another. */
async function tryColumnNames(subject: Subject, passed: readonly Specimen[]): Promise<void> {
  const limits = [];
  for (const name of ['__proto__', 'constructor', 'a "b\' \\${c}', 'größe']) {
    try {
      await wideRoundTrip(subject, passed, [name]);
    } catch (error) {
      if (!(error instanceof Limit)) throw error;
      limits.push(`${show(name)} is ${error.message}`);
    }
  }
  if (limits.length > 0) throw new Limit(limits.join('; '));
}

/** Two rows of one column, in a type that the format carries. */
export async function simpleSpecimen(subject: Subject): Promise<Specimen> {
  const { supportedTypes } = subject.factory;
  const isCarried = ({ type }: TypeCase): boolean => supportedTypes?.includes(parseType(type).kind) !== false;
  const [{ type, ordinary }] = typeCases().filter(isCarried);
  const schema = parseSchema(`v ${type}`);
  return specimenOf(
    schema,
    ordinary.slice(0, 2).map((v) => ({ v })),
    await codecFor(subject, schema, true),
  );
}

async function statedRoundTrip(subject: Subject): Promise<Specimen> {
  const schema = await subject.statedSchema().catch((error: unknown) => {
    throw classifyError(error) === 'definition' ? new LeftOut('the options that were given state no schema') : error;
  });
  const rows = [0, 1].map((turn) => sampleValue(schema, turn) as Row);
  return specimenOf(schema, rows, [await subject.encoder(schema), await subject.decoder(schema)]);
}

export async function checkRoundTrips(subject: Subject): Promise<Findings> {
  const findings: Findings = { checks: [], specimens: [] };
  const { checks, specimens } = findings;
  for (const typeCase of typeCases()) await checkType(subject, typeCase, findings);
  const passed = [...specimens];
  checks.push(
    await runCheck('several columns survive together', async () => {
      specimens.unshift(await wideRoundTrip(subject, passed, ['c', ...passed.map((_, index) => `c${index}`)]));
    }),
    await runCheck('columns of any name survive', () => tryColumnNames(subject, passed)),
  );
  if (!subject.factory.supportsSchemaDerivation) {
    checks.push(
      await runCheck('rows of its own schema survive', async () => specimens.push(await statedRoundTrip(subject))),
    );
  }
  return findings;
}
