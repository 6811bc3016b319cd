import { errorDetails, type FileReader, type FileWriter, type RecordCollector, type Row } from '@rowcast/core';
import { type CheckResult, LeftOut, runCheck } from '../report.js';
import type { Subject } from '../subject.js';
import { assertSame } from '../values.js';
import type { Specimen } from './round-trip.js';

async function writeFile(writer: FileWriter, rows: readonly Row[]): Promise<Uint8Array> {
  await writer.open?.();
  const parts = [await writer.header?.()];
  for (const row of rows) parts.push(await writer.frame([writer.serialize(row)]));
  parts.push(await writer.footer?.());
  await writer.close?.();
  return Buffer.concat(parts.filter((part) => part !== undefined));
}

async function readFile(reader: FileReader, file: Uint8Array, chunkSize: number): Promise<Row[]> {
  const rows: Row[] = [];
  const faults: string[] = [];
  const out: RecordCollector = {
    collect: (row) => rows.push(row),
    report: ({ reason }) => faults.push(reason),
    endRecord: () => true,
    failRecord: (error) => faults.push(errorDetails(error).reason) > 0,
  };
  for (let at = 0; at < file.length; at += chunkSize) {
    await reader.read(file.subarray(at, at + chunkSize), out);
    while (reader.hasBacklog) await reader.read(new Uint8Array(0), out);
  }
  await reader.end(out);
  await reader.close?.();
  if (faults.length > 0) throw new Error(`a file that it wrote reads back with a fault: ${faults[0]}`);
  return rows;
}

async function filesSurvive(subject: Subject, specimens: readonly Specimen[]): Promise<void> {
  const { files } = subject.factory;
  if (!files?.createReader) throw new LeftOut('the format has no file reader of its own');
  if (specimens.length === 0) throw new LeftOut('there is no valid row to test with; give an example');
  for (const { schema, messages } of specimens) {
    await subject.decoder(schema);
    const context = subject.lastContext!;
    const rows = messages.flatMap((message) => message.rows);
    const writer = await files.createWriter?.(context);
    const file = writer
      ? await writeFile(writer, rows)
      : Buffer.concat(messages.flatMap(({ bytes }) => [bytes, Buffer.from('\n')]));
    for (const chunkSize of [file.length, 7, 1]) {
      const reader = await files.createReader(context);
      if (!reader) throw new LeftOut('with these options the format has no file reader of its own');
      assertSame(await readFile(reader, file, chunkSize), rows, `a file read in chunks of ${chunkSize} bytes`);
    }
  }
}

export function checkFiles(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult> {
  return runCheck('files survive, wherever their chunks end', () => filesSurvive(subject, specimens));
}
