// The one place that knows both generations of Flink's format keys. A factory sees bare keys only.
import { DefinitionError } from '../errors.js';
import type { GivenOption, OptionBag } from '../options/option-bag.js';
import type { OptionSpecs } from '../options/option-spec.js';
import { parseOptions } from '../options/parse-options.js';
import type { FormatRegistry } from '../registry/format-registry.js';
import type { FormatFactory } from '../spi/format.js';
import { BoundFormat, type FormatServices } from './bound-format.js';

export const choiceOptions = {
  'property-version': { type: 'integer', min: 0, doc: 'The version to use. Without it the highest wins.' },
  package: { type: 'string', doc: 'The package to take it from, when several provide it.' },
} as const satisfies OptionSpecs;

/** What every format takes after `format.`, besides its own options. */
export const formatChoiceOptions = {
  ...choiceOptions,
  'derive-schema': {
    type: 'boolean',
    doc: "Whether the schema comes from the table's columns. It does by default, unless the options give one.",
  },
} as const satisfies OptionSpecs;

function takeBelow(bag: OptionBag, prefixes: readonly string[], only?: OptionSpecs): GivenOption[] {
  return bag.takeWhere((written) => {
    const prefix = prefixes.find((candidate) => written.startsWith(candidate));
    const key = prefix === undefined ? undefined : written.slice(prefix.length);
    return key !== undefined && (!only || Object.hasOwn(only, key)) ? key : undefined;
  });
}

async function takeFormat(
  role: 'key' | 'value',
  bag: OptionBag,
  registry: FormatRegistry,
  services: FormatServices,
): Promise<BoundFormat | undefined> {
  const scopes = role === 'key' ? ['key.'] : ['', 'value.'];
  const named = bag.take(scopes.flatMap((scope) => [`${scope}format`, `${scope}format.type`]));
  if (!named) return undefined;
  const identifier = named.value;
  const below = (name: string): string[] => scopes.map((scope) => `${scope}${name}.`);
  const choicePrefix = `${named.written.replace(/\.type$/, '')}.`;
  const chosen = takeBelow(bag, below('format'), formatChoiceOptions);
  const choice = parseOptions(formatChoiceOptions, chosen, { owner: 'a format' });
  const wanted = { version: choice['property-version'], package: choice.package };
  const factory = (await registry.load('FormatFactory', identifier, wanted, choicePrefix)) as FormatFactory;
  return new BoundFormat(factory, {
    role,
    services,
    choicePrefix,
    prefix: named.written.endsWith('.type') ? choicePrefix : `${named.written.replace(/format$/, '')}${identifier}.`,
    deriveSchema: choice['derive-schema'],
    given: takeBelow(bag, ['format', identifier, ...(factory.optionPrefixes ?? [])].flatMap(below)),
  });
}

export async function takeValueFormat(
  bag: OptionBag,
  registry: FormatRegistry,
  services: FormatServices,
): Promise<BoundFormat> {
  const format = await takeFormat('value', bag, registry, services);
  if (format) return format;
  const identifiers = new Set((await registry.listFormats()).map(({ identifier }) => identifier));
  throw new DefinitionError({
    reason: 'no format is named',
    fix: `Set 'format.type' to one of: ${[...identifiers].join(', ')}.`,
  });
}

export function takeKeyFormat(
  bag: OptionBag,
  registry: FormatRegistry,
  services: FormatServices,
): Promise<BoundFormat | undefined> {
  return takeFormat('key', bag, registry, services);
}
