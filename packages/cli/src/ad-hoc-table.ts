import { DefinitionError, type FormatFactory, type TableOptions } from '@rowcast/core';
import type { Session } from '@rowcast/runtime/internal';
import path from 'node:path';
import { parseSettings } from './settings.js';

export interface InputFlags {
  readonly format?: string;
  readonly set?: readonly string[];
  readonly sampleSize: string;
}

/** The table that `decode` and `infer` make of their arguments. */
export interface AdHocTable {
  readonly name: string;
  /** Those of the connector, and the format's name. They are taken as they are. */
  readonly options: TableOptions;
  /** From `--set`, with any `${NAME}` still in them. */
  readonly settings: Readonly<Record<string, string>>;
}

/** A table without its format yet. */
export interface Origin {
  readonly name: string;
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
  return { name: origin.name, options, settings: Object.fromEntries(prefixed) };
}

export async function adHocTable(session: Session, origin: Origin, flags: InputFlags): Promise<AdHocTable> {
  const { format: current, 'format.type': legacy, ...settings } = parseSettings(flags.set);
  const identifier = flags.format ?? current ?? legacy;
  const { 'format.package': name, 'format.property-version': version } = settings;
  const choice = { package: name, version: /^\d+$/.test(version) ? Number(version) : undefined };
  if (identifier !== undefined) return tableIn(origin, await session.registry.loadFormat(identifier, choice), settings);
  const factory = await (await import('./recognize-format.js')).recognizeFormat(session, origin, settings);
  if (factory) return tableIn(origin, factory, settings);
  const identifiers = new Set((await session.registry.listFormats()).map((format) => format.identifier));
  throw new DefinitionError({
    reason: 'the format of the input is not recognised',
    fix: `Give --format, as one of: ${[...identifiers].join(', ')}.`,
  });
}
