// Turns what the grammar finds inside CREATE TABLE into core's table definition.
import { type DataType, quote, suggest } from '@rowcast/core';
import type { Column } from '@rowcast/core/internal';
import type { CreateTableStatement, Expression, Name } from './ast.js';
import { errorAt, type Span } from './span.js';
import { isBlank, tokensOf } from './tokens.js';

type ColumnElement = Name &
  (
    | { kind: 'physical'; type: DataType; isKey: boolean }
    | { kind: 'metadata'; type: DataType; key: string | null; virtual: boolean }
    | { kind: 'computed'; expression: Expression; text: string }
  );
type KeyElement = { kind: 'key'; columns: Name[]; at: Span };
type TableElement = ColumnElement | KeyElement | { kind: 'watermark'; at: Span };
type OptionPairs = readonly (readonly [key: string, value: string])[];

/** What stands between the brackets of CREATE TABLE. */
export interface ColumnList {
  readonly columns: readonly Column[];
  readonly primaryKey?: readonly string[];
  readonly notices: readonly string[];
}

/** A definition holds a computed column as text. This keeps its tree too, so that errors point into the job file. */
export const parsedExpressions = new WeakMap<Column, Expression>();

function toColumn(element: ColumnElement): Column {
  const { kind, name } = element;
  switch (kind) {
    case 'physical':
      return { kind, name, type: element.type };
    case 'metadata':
      return { kind, name, type: element.type, key: element.key ?? name, virtual: element.virtual };
    case 'computed': {
      const last = [...tokensOf(element.text)].findLast((token) => !isBlank(token))!;
      const column = { kind, name, expression: element.text.slice(0, last.offset + last.text.length).trim() };
      parsedExpressions.set(column, element.expression);
      return column;
    }
  }
}

export function refuseRepeats(names: readonly Name[], complaint: string): void {
  const seen = new Set<string>();
  for (const { name, at } of names) {
    if (seen.has(name)) throw errorAt(at, { reason: `the column ${quote(name)} ${complaint}` });
    seen.add(name);
  }
}

function primaryKeyOf(elements: readonly TableElement[]): string[] | undefined {
  const [key, second] = elements.flatMap((element): Omit<KeyElement, 'kind'>[] => {
    if (element.kind === 'key') return [element];
    return element.kind === 'physical' && element.isKey ? [{ columns: [element], at: element.at }] : [];
  });
  if (second)
    throw errorAt(second.at, { reason: 'a table has only one primary key', fix: 'Write PRIMARY KEY (a, b).' });
  if (!key) return undefined;
  refuseRepeats(key.columns, 'is in the primary key twice');
  const physical = elements.flatMap((element) => (element.kind === 'physical' ? [element.name] : []));
  // A table with no physical column takes its format's, which are not known yet.
  const stranger = physical.length > 0 && key.columns.find(({ name }) => !physical.includes(name));
  if (stranger) {
    const reason = `the primary key names ${quote(stranger.name)}, which is not a physical column`;
    throw errorAt(stranger.at, { reason, fix: suggest(stranger.name, physical, 'Physical columns') });
  }
  return key.columns.map(({ name }) => name);
}

export function columnList(elements: readonly TableElement[]): ColumnList {
  const declared = elements.filter((element) => 'name' in element);
  refuseRepeats(declared, 'is declared twice');
  const primaryKey = primaryKeyOf(elements);
  const hasWatermark = elements.some(({ kind }) => kind === 'watermark');
  return {
    columns: declared.map(toColumn),
    ...(primaryKey && { primaryKey }),
    notices: hasWatermark ? ['WATERMARK is ignored, as rowcast has no event time.'] : [],
  };
}

export const optionsOf = (pairs: OptionPairs | null): Record<string, string> => Object.fromEntries(pairs ?? []);

interface CreateTableParts {
  readonly path: readonly Name[];
  readonly ifNotExists: boolean;
  readonly elements: readonly TableElement[];
  readonly pairs: OptionPairs | null;
  readonly at: Span;
}

/** The statement, with the qualified name that it was given. */
export type ParsedCreateTable = CreateTableStatement & { readonly path: readonly Name[] };

export function createTable({ path, ifNotExists, elements, pairs, at }: CreateTableParts): ParsedCreateTable {
  const { notices, ...columns } = columnList(elements);
  const options = optionsOf(pairs);
  const overridden = new Set((pairs ?? []).filter(([key, value]) => options[key] !== value).map(([key]) => key));
  const repeats = [...overridden].map(
    (key) => `The option ${quote(key)} is given more than once; the last value counts.`,
  );
  const table = { name: path[path.length - 1].name, ...columns, options };
  return { kind: 'create-table', table, ifNotExists, notices: [...notices, ...repeats], at, path };
}
