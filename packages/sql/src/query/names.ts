import type { NamedValue } from '../expressions/value.js';

/** A row holds each name once. As in Flink, a second `id` becomes `id0`. */
export function withUniqueNames<Column extends NamedValue>(columns: readonly Column[]): Column[] {
  const used = new Set<string>();
  const nextSuffix = new Map<string, number>();
  return columns.map((column) => {
    let { name } = column;
    let suffix = nextSuffix.get(name) ?? 0;
    while (used.has(name)) name = `${column.name}${suffix++}`;
    nextSuffix.set(column.name, suffix);
    used.add(name);
    return { ...column, name };
  });
}

/** For messages: `1 column`, `2 columns`. */
export const counted = ({ length }: readonly unknown[], noun: string): string =>
  `${length} ${noun}${length === 1 ? '' : 's'}`;
