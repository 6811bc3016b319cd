// A dead letter in a topic: the record's own key, value and headers, and after those headers the ones written here.
import { DataError, quote, type DeadLetter, type RecordHeader, type SourceRecord } from '@rowcast/core';
import type { OutgoingRecord } from '../wire/batch-builder.js';

const VERSION = '1';
const PREFIX = 'rowcast.';
const METADATA = 'source.metadata.';
const MAX_REASON_LENGTH = 2000;

export function letterToRecord(letter: DeadLetter, now: number): OutgoingRecord {
  const { source, metadata = {} } = letter;
  const fields = {
    version: VERSION,
    outcome: letter.outcome,
    reason: letter.reason.slice(0, MAX_REASON_LENGTH),
    column: letter.column,
    'value-omitted': letter.valueOmitted || undefined,
    'source.topic': source.topic,
    'source.partition': source.partition,
    'source.offset': source.offset,
    'source.timestamp': letter.timestamp,
    ...Object.fromEntries(Object.entries(metadata).map(([key, value]) => [METADATA + key, value])),
  };
  const own = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : { key: PREFIX + name, value: Buffer.from(String(value)) },
  );
  // The present rather than the record's own time, so that retention counts from the failure.
  return { key: letter.key ?? null, value: letter.value, headers: [...(letter.headers ?? []), ...own], timestamp: now };
}

/** Undefined for a record that is no dead letter. */
export function recordToLetter(record: SourceRecord): DeadLetter | undefined {
  const headers = record.headers ?? [];
  // The last one, as the record may have been a dead letter itself.
  const start = headers.findLastIndex(({ key }) => key === `${PREFIX}version`);
  const fields = new Map(
    headers.slice(Math.max(start, 0)).map((header) => [header.key.slice(PREFIX.length), textOf(header)]),
  );
  const outcome = fields.get('outcome');
  if (start < 0) return undefined;
  if (fields.get('version') !== VERSION || (outcome !== 'partial' && outcome !== 'rejected')) {
    const reason = `this dead letter, of version ${quote(fields.get('version')!)}, cannot be read`;
    throw new DataError({ place: record.source, reason, fix: 'Replay it with the rowcast that wrote it.' });
  }
  const number = (name: string): number | undefined => (fields.has(name) ? Number(fields.get(name)) : undefined);
  const metadata = [...fields].flatMap(([name, value]) =>
    name.startsWith(METADATA) ? [[name.slice(METADATA.length), value]] : [],
  );
  return {
    outcome,
    reason: fields.get('reason') ?? '',
    column: fields.get('column'),
    source: {
      topic: fields.get('source.topic'),
      partition: number('source.partition'),
      offset: fields.get('source.offset'),
    },
    key: record.key,
    value: record.value,
    valueOmitted: fields.has('value-omitted'),
    headers: headers.slice(0, start),
    timestamp: number('source.timestamp'),
    metadata: Object.fromEntries(metadata) as Record<string, string>,
  };
}

function textOf({ value }: RecordHeader): string {
  return value ? Buffer.from(value).toString() : '';
}
