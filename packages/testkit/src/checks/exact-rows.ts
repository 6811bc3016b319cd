import { classifyError, type DataType, parseType, type RowType, rowType } from '@rowcast/core';
import { type CheckResult, LeftOut, runCheck } from '../report.js';
import { needSpecimens, type Specimen } from '../specimens.js';
import type { Subject } from '../subject.js';
import { snapshot } from '../values.js';

/** Narrower than what the round trips write, so that a value which is passed on unseen does not fit. */
const otherTypes = [
  ...[
    'STRING',
    'BOOLEAN',
    'TINYINT',
    'BIGINT',
    'FLOAT',
    'DECIMAL(4, 1)',
    'BYTES',
    'DATE',
    'TIME(0)',
    'TIMESTAMP(0)',
    'TIMESTAMP_LTZ(0)',
  ],
  ...['ARRAY<TINYINT NOT NULL>', 'MAP<STRING, BOOLEAN>', 'ROW<a STRING NOT NULL>'],
];

/** Columns for which the specimen's messages were not written. */
function otherSchemas({ fields }: RowType): RowType[] {
  const [first, ...rest] = fields;
  const retyped = (type: DataType): RowType => rowType([{ name: first.name, type }, ...rest]);
  return [
    ...otherTypes.map((type) => retyped(parseType(type))),
    retyped({ ...first.type, nullable: false }),
    rowType([...fields, { name: 'absent', type: first.type }]),
    ...(rest.length > 0 ? [rowType(rest)] : []),
  ];
}

async function readUnderOtherColumns(subject: Subject, { schema, messages, edges = [] }: Specimen): Promise<void> {
  const encode = edges.length > 0 ? await subject.encoder(schema) : undefined;
  const all = [
    ...messages,
    ...(encode ? await Promise.all(edges.slice(0, 4).map((row) => encode(snapshot(row)))) : []),
  ];
  for (const other of otherSchemas(schema)) {
    try {
      const decode = await subject.decoder(other);
      for (const message of all) await decode(snapshot(message));
    } catch (error) {
      if (classifyError(error) !== 'definition') throw error;
    }
  }
}

/** Run it last: it also answers for every row that the other checks have read. */
export function checkExactRows(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult> {
  return runCheck('its rows are as exact as exactRows promises', async () => {
    if (!subject.factory.exactRows) throw new LeftOut('the format does not declare exactRows, so jobs check its rows');
    for (const specimen of needSpecimens(specimens)) await readUnderOtherColumns(subject, specimen);
    if (subject.inexactRow)
      throw new Error(`${subject.inexactRow}. Refuse or convert such a value, or remove exactRows.`);
  });
}
