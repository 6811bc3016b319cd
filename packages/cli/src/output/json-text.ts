import { jsonPrinter as bytesPrinter } from '@rowcast/codec';
import type { DataType } from '@rowcast/core';

/** For a cell of a table or of CSV: the value as it stands in JSON Lines. */
export function jsonPrinter(type: DataType): (value: unknown) => string {
  const print = bytesPrinter(type);
  return (value) => print(value).toString();
}
