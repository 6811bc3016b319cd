import { classifyError, type DataType, errorDetails, parseSchema, type Row, type RowType } from '@rowcast/core';
import { childTypes } from '@rowcast/core/internal';
import { type CheckResult, LeftOut, runCheck } from '../report.js';
import { clearMessage, type Decode, type Encode, type Subject } from '../subject.js';
import { type TypeCase, typeCases } from '../type-cases.js';
import { assertSame, show, snapshot } from '../values.js';

/** Messages that are known to be right, on which the later checks build. */
export interface Specimen {
  readonly schema: RowType;
  readonly messages: readonly { readonly bytes: Uint8Array; readonly rows: readonly Row[] }[];
}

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
  const missing = childTypes(schema)
    .flatMap(kindsIn)
    .find((kind) => supportedTypes?.includes(kind) === false);
  if (missing) throw new LeftOut(`${missing} is not among its supportedTypes`);
  try {
    return [await subject.encoder(schema), await subject.decoder(schema)];
  } catch (error) {
    if (classifyError(error) !== 'definition') throw error;
    const { reason } = errorDetails(error);
    if (mayRefuse) throw new LeftOut(`refused: ${reason}`);
    throw new Error(`the format refuses it (${reason}), yet does not leave it out of supportedTypes`, { cause: error });
  }
}

/** Reads back what was written for `row`. */
async function assertSurvives(row: Row, bytes: Uint8Array | null, decode: Decode): Promise<void> {
  const { rows, issues, error } = await decode(bytes);
  const fault = error ?? issues[0]?.reason;
  if (fault !== undefined) throw new Error(`what it wrote for ${show(row)} reads back with a fault: ${fault}`);
  assertSame(rows, [row], 'a round trip changed a row');
}

async function roundTrip(schema: RowType, rows: readonly Row[], [encode, decode]: [Encode, Decode]): Promise<Specimen> {
  const messages = [];
  for (const row of rows) {
    const bytes = snapshot(encode(snapshot(row)));
    await assertSurvives(row, snapshot(bytes), decode);
    if (bytes) messages.push({ bytes, rows: [row] });
  }
  return { schema, messages };
}

async function checkType(
  subject: Subject,
  { type, ordinary, edges, optional = false }: TypeCase,
  findings: Findings,
): Promise<void> {
  const refused: string[] = [];
  const result = await runCheck(`${type} survives a round trip`, async () => {
    const schema = parseSchema(`v ${type}`);
    const [encode, decode] = await codecFor(subject, schema, optional);
    const specimen = await roundTrip(
      schema,
      ordinary.map((v) => ({ v })),
      [encode, decode],
    );
    findings.specimens.push(specimen);
    for (const v of [null, ...edges]) {
      let bytes;
      try {
        bytes = encode({ v: snapshot(v) });
      } catch (error) {
        refused.push(`${show(v)} (${clearMessage(error, v)})`);
        continue;
      }
      await assertSurvives({ v }, bytes, decode);
    }
  });
  findings.checks.push(result);
  if (refused.length > 0) {
    findings.checks.push({
      name: `edges of ${type}`,
      status: 'left-out',
      detail: `refused on write: ${refused.join(', ')}`,
    });
  }
}

/** Puts the types that have passed side by side, under the given column names. */
async function wideRoundTrip(
  subject: Subject,
  passed: readonly Specimen[],
  names: readonly string[],
): Promise<Specimen> {
  if (passed.length === 0) throw new LeftOut('no type has passed');
  const columns = names.map((name, index) => ({ name, ...passed[index % passed.length] }));
  const schema = {
    ...passed[0].schema,
    fields: columns.map(({ name, schema }) => ({ name, type: schema.fields[0].type })),
  };
  const rows = [0, 1].map((turn) =>
    Object.fromEntries(columns.map(({ name, messages }) => [name, messages[turn % messages.length].rows[0].v])),
  );
  return roundTrip(schema, rows, await codecFor(subject, schema, true));
}

export async function checkRoundTrips(subject: Subject): Promise<Findings> {
  const findings: Findings = { checks: [], specimens: [] };
  for (const typeCase of typeCases()) await checkType(subject, typeCase, findings);
  const passed = findings.specimens.filter(({ messages }) => messages.length > 0);
  const awkwardNames = ['__proto__', 'constructor', 'a "b\' \\${c}', 'größe'];
  findings.checks.push(
    await runCheck('several columns survive together', async () => {
      findings.specimens.unshift(await wideRoundTrip(subject, passed, ['c', ...passed.map((_, index) => `c${index}`)]));
    }),
    await runCheck('columns of any name survive', () => wideRoundTrip(subject, passed, awkwardNames)),
    await runCheck('the examples read as given', () => readExamples(subject, findings)),
  );
  return findings;
}

async function readExamples(subject: Subject, findings: Findings): Promise<void> {
  const { examples = [] } = subject.settings;
  if (examples.length === 0) throw new LeftOut('none were given');
  for (const { schema: columns, message, rows } of examples) {
    const schema = parseSchema(columns);
    const bytes = Uint8Array.from(typeof message === 'string' ? Buffer.from(message) : message);
    const decoded = await (await subject.decoder(schema))(snapshot(bytes));
    assertSame(decoded.error ?? decoded.rows, rows, show(message));
    findings.specimens.push({ schema, messages: [{ bytes, rows }] });
  }
}
