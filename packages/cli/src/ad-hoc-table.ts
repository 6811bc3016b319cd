import type { FormatFactory, Place, TableOptions } from '@rowcast/core';
import path from 'node:path';

/** The table that `decode` and `infer` make of their arguments. */
export interface AdHocTable {
  readonly name: string;
  readonly place: Place;
  /** Those of the connector, and the format's name. They are taken as they are. */
  readonly options: TableOptions;
  /** From `--set`, with any `${NAME}` still in them. */
  readonly settings: Readonly<Record<string, string>>;
}

/** A table without its format yet. */
export interface Origin {
  readonly name: string;
  readonly place: Place;
  readonly options: TableOptions;
  /** In lower case, without the dot or `.gz`. Empty if there is none. */
  readonly extension: string;
}

/** A name that SQL takes without quotes. */
export function tableNameFrom(text: string): string {
  return (
    text
      .replace(/[^\p{L}\p{N}_]+/gu, '_')
      .replace(/^_+|_+$/g, '')
      .replace(/^\d/, 't$&') || 'input'
  );
}

export function fileOrigin(file = '-'): Origin {
  const { name, ext } = path.parse(file.replace(/\.gz$/i, ''));
  return {
    name: tableNameFrom(name),
    place: { file: file === '-' ? 'stdin' : file },
    extension: ext.slice(1).toLowerCase(),
    options: { connector: 'filesystem', path: file },
  };
}

/** Puts `format.` before the format's own keys, so that `--set date-order=dmy` works as an error spells it. */
export function tableIn(
  origin: Origin,
  factory: FormatFactory,
  settings: Readonly<Record<string, string>>,
): AdHocTable {
  const formatKeys = Object.entries(factory.options ?? {}).flatMap(([key, spec]) => [key, ...(spec.aliases ?? [])]);
  const prefixed = Object.entries(settings).map(([key, value]) => [
    formatKeys.includes(key) ? `format.${key}` : key,
    value,
  ]);
  const options = { ...origin.options, 'format.type': factory.identifier };
  return { name: origin.name, place: origin.place, options, settings: Object.fromEntries(prefixed) };
}
