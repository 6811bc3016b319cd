import type { Output } from '@rowcast/runtime/internal';
import type { Invocation } from '../invocation.js';
import { csvSink } from './csv.js';
import { jsonLinesSink } from './json-lines.js';
import { withKindColumn } from './kind-column.js';
import { TableSink } from './table.js';

export interface OutputFlags {
  readonly output?: 'jsonl' | 'csv' | 'table';
}

/** Where the rows of a SELECT go: to stdout, as a table for a person and as JSON Lines for a program. */
export function chooseOutput({ registry, reporter }: Invocation, { output }: OutputFlags): Output {
  switch (output ?? (process.stdout.isTTY ? 'table' : 'jsonl')) {
    case 'jsonl':
      return jsonLinesSink;
    case 'csv':
      return withKindColumn((type) => csvSink(type, registry));
    case 'table':
      return withKindColumn((type) => new TableSink(type, reporter));
  }
}
