import {
  errorDetails,
  escapeControls,
  type FormatFactory,
  type FormatRegistry,
  type OptionSpec,
  type OptionSpecs,
  type ProviderInfo,
} from '@rowcast/core';
import { describeValue, formatChoiceOptions } from '@rowcast/core/internal';
import type { Invocation } from '../invocation.js';
import { Grid } from '../output/grid.js';
import { writeLines } from '../output/stdout.js';
import { wrap } from '../output/wrap.js';

interface Description extends ProviderInfo {
  readonly abilities: readonly string[];
  readonly options?: OptionSpecs;
  /** Why it cannot be loaded. */
  readonly error?: string;
}

function abilitiesOf(factory: FormatFactory): string[] {
  const abilities = {
    read: factory.createDeserializer,
    write: factory.createSerializer,
    'derive-schema': factory.supportsSchemaDerivation,
    'infer-schema': factory.inferSchema,
  };
  return Object.entries(abilities).flatMap(([name, offered]) => (offered ? name : []));
}

function withoutSecretDefaults(specs: OptionSpecs = {}): OptionSpecs {
  const entries = Object.entries(specs).map(([key, spec]) => [
    key,
    spec.secret ? { ...spec, default: undefined } : spec,
  ]);
  return Object.fromEntries(entries);
}

async function describe(registry: FormatRegistry, info: ProviderInfo): Promise<Description> {
  try {
    const factory = await registry.loadFormat(info.identifier, info);
    return { ...info, abilities: abilitiesOf(factory), options: withoutSecretDefaults(factory.options) };
  } catch (error) {
    return { ...info, abilities: [], error: errorDetails(error).reason };
  }
}

function listLines(formats: readonly Description[]): Promise<string[]> {
  const grid = new Grid([
    { title: 'format' },
    { title: 'version', isNumber: true },
    { title: 'package' },
    { title: 'abilities' },
  ]);
  return grid.lines(
    formats.map(({ identifier, version, package: name, abilities, error }) =>
      [identifier, String(version), name, error === undefined ? abilities.join(', ') : 'broken'].map(escapeControls),
    ),
  );
}

function optionLines([key, spec]: [string, OptionSpec]): string[] {
  const fallback = 'default' in spec && spec.default !== undefined ? [spec.default].flat().join(';') : undefined;
  const notes = [
    describeValue(spec),
    spec.required && 'required',
    fallback !== undefined && `default '${fallback}'`,
    spec.aliases?.length && `also ${spec.aliases.join(', ')}`,
  ];
  const doc = wrap(String(spec.doc), 96);
  return ['', `format.${key}  (${notes.filter(Boolean).join('; ')})`, ...doc.map((line) => `    ${line}`)];
}

export async function formats(
  { registry, reporter }: Invocation,
  identifier: string | undefined,
  { json }: { readonly json?: boolean },
): Promise<void> {
  const all = await registry.listFormats();
  const named = all.filter((info) => info.identifier === (identifier ?? info.identifier));
  // This throws the error that a table would get for the identifier.
  if (identifier !== undefined && named.length <= 1) await registry.loadFormat(identifier);
  const described = await Promise.all(named.map((info) => describe(registry, info)));
  for (const { error } of described) if (error !== undefined) reporter.warn(error);
  if (json) return writeLines(JSON.stringify(described, null, 2).split('\n').map(escapeControls));
  if (identifier === undefined) return writeLines(await listLines(described));
  for (const [index, format] of described.entries()) {
    const options = Object.entries({ ...format.options, ...formatChoiceOptions }).flatMap(optionLines);
    await writeLines([...(index > 0 ? [''] : []), ...(await listLines([format])), ...options.map(escapeControls)]);
  }
}
