import { DataError } from '@rowcast/core';

const unpack = 'Unpack it, or pipe it in; of compressed files, only gzip is read directly.';
const exportSheet = 'Save the sheet as CSV.';
const exportText = 'Export the data as JSON, CSV or Avro.';

/* eslint-disable no-control-regex -- signatures are bytes */
const gzipSignature = /^\x1f\x8b\x08/;

/** Each signature is one that no text starts with by chance. */
const foreignKinds: readonly (readonly [signature: RegExp, kind: string, fix: string])[] = [
  [/^PK\x03\x04.*(\[Content_Types]|xl\/|docProps\/|opendocument)/s, 'a workbook or document (xlsx, ods)', exportSheet],
  [/^PK(\x03\x04|\x05\x06)/, 'a zip archive', unpack],
  [/^\xd0\xcf\x11\xe0/, 'an Excel 97 workbook or another Office file', exportSheet],
  [/^\x28\xb5\x2f\xfd/, 'compressed with zstd', unpack],
  [/^BZh\d1AY&SY/, 'compressed with bzip2', unpack],
  [/^\xfd7zXZ\0/, 'compressed with xz', unpack],
  [/^\x04\x22\x4d\x18/, 'compressed with lz4', unpack],
  [/^(\xff\x06\0\0sNaPpY|\x82SNAPPY\0)/, 'compressed with snappy', unpack],
  [/^7z\xbc\xaf\x27\x1c/, 'a 7z archive', unpack],
  [/^.{257}ustar(\0| {2}\0)/s, 'a tar archive', 'Unpack it.'],
  [gzipSignature, 'compressed with gzip twice', 'Unpack it once.'],
  [/^Obj\x01/, 'an Avro container', "Read it with 'format' = 'avro'."],
  [/^PAR1\x15/, 'in Parquet format', exportText],
  [/^SQLite format 3\0/, 'an SQLite database', exportText],
  [/^%PDF-\d\.\d[\r\n]/, 'a PDF document', exportText],
];
/* eslint-enable no-control-regex */

export const isGzip = (head: Buffer): boolean => gzipSignature.test(head.toString('latin1', 0, 3));

/** Throws for a file that is plainly no text, whose lines would otherwise be rejected one by one. */
export function refuseForeignFile(head: Buffer): void {
  const start = head.toString('latin1', 0, 4096);
  const found = foreignKinds.find(([signature]) => signature.test(start));
  if (found) throw new DataError({ reason: `the file is ${found[1]}, and the format reads text`, fix: found[2] });
}
