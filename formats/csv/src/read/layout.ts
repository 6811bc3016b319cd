import { DefinitionError, quote, type ErrorDetails, type RowType } from '@rowcast/core';
import { standardDialect } from '../dialect.js';
import type { CsvContext, CsvFactoryContext } from '../options.js';
import { Scanner } from './scanner.js';

/** Which field of a record holds which column. */
export interface Layout {
  /** For each field, the index of its column, or -1 if the table leaves it out. */
  readonly columns: readonly number[];
  /** How many fields a record must have. Those under blank names at the end of a header are optional. */
  readonly required: number;
  /** The names that it was made from, if any. */
  readonly names?: readonly string[];
}

export interface HeaderMatch {
  readonly layout: Layout;
  /** The columns that no name matches. */
  readonly missing: readonly string[];
  /** A column that several names match equally well. */
  readonly repeated: string | undefined;
}

/** Each forgives more than the last. A name is matched by the strictest that finds it. */
const spellings: readonly ((name: string) => string)[] = [
  (name) => name.trim(),
  (name) => name.trim().toLowerCase(),
  (name) =>
    name
      .normalize()
      .toLowerCase()
      .replace(/[\s_"\ufeff-]+/g, '') || name,
];

/** Gives each field a name that a column can have: a blank one is `column_3`, and a second `total` is `total_2`. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set(names.map((name) => name.trim()));
  const counts = new Map<string, number>();
  return names.map((untrimmed, index) => {
    const name = untrimmed.trim();
    if (name !== '' && !counts.has(name)) {
      counts.set(name, 1);
      return name;
    }
    const stem = name || 'column';
    let number = name ? (counts.get(name) ?? 1) + 1 : index + 1;
    while (taken.has(`${stem}_${number}`)) number++;
    counts.set(name, number);
    taken.add(`${stem}_${number}`);
    return `${stem}_${number}`;
  });
}

export function matchHeader(names: readonly string[], { fields }: RowType): HeaderMatch {
  const columns = names.map(() => -1);
  const unmatched = new Set(fields.keys());
  const rivals: (readonly [column: string, fields: number[]])[] = [];

  const matchBy = (candidates: readonly string[], spell: (name: string) => string): void => {
    const free = new Map<string, number[]>();
    candidates.forEach((name, field) => {
      if (columns[field] >= 0) return;
      const key = spell(name);
      if (!free.has(key)) free.set(key, []);
      free.get(key)?.push(field);
    });
    for (const column of unmatched) {
      const found = free.get(spell(fields[column].name));
      if (!found?.length) continue;
      columns[found.shift() as number] = column;
      unmatched.delete(column);
      rivals.push([fields[column].name, found]);
    }
  };
  // Spaces around a name tell fields apart only for a column that is declared with them.
  if (fields.some(({ name }) => name !== name.trim())) matchBy(names, String);
  for (const spell of spellings) matchBy(names, spell);
  // Any blank field would match `column_1`, so the names made up for it count only beside a real one.
  if (unmatched.size < fields.length) matchBy(distinctNames(names), spellings[1]);

  const required = names.findLastIndex((name, field) => name.trim() !== '' || columns[field] >= 0) + 1;
  return {
    layout: { columns, required, names },
    missing: [...unmatched].map((column) => fields[column].name),
    repeated: rivals.find(([, others]) => others.some((field) => columns[field] < 0))?.[0],
  };
}

/** The first names, for a message. */
export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, 20).map((name) => quote(name));
  return shown.join(', ') + (names.length > shown.length ? ', …' : '');
}

/** What keeps the names from serving the table, if anything. `subject` says where they are from. */
export function headerProblem({ layout, missing, repeated }: HeaderMatch, subject: string): ErrorDetails | undefined {
  if (missing.length > 0) {
    const lack = `${subject} lacks the column${missing.length > 1 ? 's' : ''} ${listNames(missing)}`;
    return { reason: `${lack}; it has ${listNames(layout.names ?? [])}`, fix: 'Rename or remove the column.' };
  }
  if (repeated === undefined) return undefined;
  const fix = `Rename one of them, or declare the second as ${quote(`${repeated}_2`)} too.`;
  return { reason: `${subject} names the column ${quote(repeated)} more than once`, fix };
}

/** The names in `field-names`, if it is set. */
export function givenFieldNames({ options, limits }: CsvFactoryContext): string[] | undefined {
  if (options['field-names'] === undefined) return undefined;
  const bytes = Buffer.from(options['field-names']);
  const scanner = new Scanner(standardDialect, limits.schemaSize);
  const record = scanner.scan(bytes, 0, bytes.length, true);
  if (!record || record.fault) throw new DefinitionError({ reason: `in 'field-names', ${record?.fault?.reason}` });
  return record.fields.map((field) => scanner.text(bytes, field) as string);
}

/** The layout of records that have no header: by `field-names`, or else in the order of the columns. */
export function layoutWithoutHeader(context: CsvContext): Layout {
  const { schema } = context;
  const names = givenFieldNames(context);
  if (!names) return { columns: [...schema.fields.keys()], required: schema.fields.length };
  const match = matchHeader(names, schema);
  const problem = headerProblem(match, `'field-names'`);
  if (problem) throw new DefinitionError(problem);
  return match.layout;
}

/** Names as the option `field-names` takes them. */
export function printFieldNames(names: readonly string[]): string {
  return names.map((name) => (/[",\r\n]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(',');
}
