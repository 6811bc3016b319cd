import { escapeControls, type RowType } from '@rowcast/core';
import { immediateSink, type JobSink } from '@rowcast/runtime/internal';
import { jsonPrinter } from './json-text.js';
import { writeLines } from './stdout.js';

export function jsonLinesSink(type: RowType): JobSink<string> {
  const print = jsonPrinter(type);
  // JSON lets through some characters that steer a terminal. Escaped, they are the same JSON.
  return immediateSink(process.stdout.isTTY ? (row) => escapeControls(print(row)) : print, writeLines);
}
