// The one place that knows both generations of Flink's format keys. A factory sees bare keys only.
import { DefinitionError } from '../errors.js';
import { agreedOption, type GivenOption, type OptionBag, showKey } from '../options/option-bag.js';
import type { OptionSpecs } from '../options/option-spec.js';
import { parseOptions } from '../options/parse-options.js';
import type { FactoryLoader } from '../registry/providers.js';
import type { FormatFactory } from '../spi/format.js';
import { BoundFormat, type FormatSetting } from './bound-format.js';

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

/** What a table's formats are bound with. */
export interface FormatSource extends Omit<FormatSetting, 'role' | 'legacy'> {
  readonly registry: FactoryLoader;
}

/** Where a format's options stand among a table's. */
interface Naming {
  readonly identifier: string;
  readonly prefix: string;
  readonly choicePrefix: string;
  /** Those of `formatChoiceOptions`. */
  readonly chosen: readonly GivenOption[];
  takeOptions(factory: FormatFactory): readonly GivenOption[];
}

/** Only a default that leads back to its own format could nest deeper. */
const maxNesting = 16;

async function bindFormat(
  naming: Naming,
  registry: FactoryLoader,
  setting: FormatSetting,
  depth = 0,
): Promise<BoundFormat> {
  const { identifier, prefix, choicePrefix } = naming;
  if (depth > maxNesting) {
    throw new DefinitionError({
      reason: `the format ${showKey(identifier)} lies inside more than ${maxNesting} others`,
    });
  }
  const choice = parseOptions(formatChoiceOptions, naming.chosen, { owner: 'a format' });
  const wanted = { version: choice['property-version'], package: choice.package };
  const factory = (await registry.load('FormatFactory', identifier, wanted, choicePrefix)) as FormatFactory;
  let given = naming.takeOptions(factory);
  const inner = new Map<string, BoundFormat>();
  for (const [key, spec] of Object.entries(factory.options ?? {})) {
    if (spec.type !== 'format') continue;
    const found = findInner([key, ...(spec.aliases ?? [])], spec.default, given, prefix);
    if (!found) continue;
    inner.set(key, await bindFormat(found.naming, registry, setting, depth + 1));
    given = found.rest;
  }
  const deriveSchema = choice['derive-schema'];
  return new BoundFormat(factory, { ...setting, prefix, choicePrefix, deriveSchema, given, inner, metadata: [] });
}

/** Parts the options of the inner format that `keys` name from the `rest`, which are the outer format's. */
function findInner(
  keys: readonly string[],
  fallback: string | undefined,
  given: readonly GivenOption[],
  outerPrefix: string,
): { naming: Naming; rest: GivenOption[] } | undefined {
  const prefix = `${outerPrefix}${keys[0]}.`;
  const parentOf = (option: GivenOption): string | undefined => keys.find((key) => option.key.startsWith(`${key}.`));
  const below = given.flatMap((option) => {
    const parent = parentOf(option);
    return parent === undefined ? [] : { ...option, key: option.key.slice(parent.length + 1) };
  });
  const identifier = agreedOption(given.filter(({ key }) => keys.includes(key)))?.value ?? fallback;
  if (identifier === undefined) {
    if (below.length === 0) return undefined;
    throw new DefinitionError({
      reason: `${showKey(below[0].written)} is set, but no format is named for it`,
      fix: `Set ${showKey(`${outerPrefix}${keys[0]}`)}, such as to 'json'.`,
    });
  }
  const isChoice = ({ key }: GivenOption): boolean => Object.hasOwn(formatChoiceOptions, key);
  const takeOptions = (): GivenOption[] => below.filter((option) => !isChoice(option));
  return {
    naming: { identifier, prefix, choicePrefix: prefix, chosen: below.filter(isChoice), takeOptions },
    rest: given.filter((option) => parentOf(option) === undefined),
  };
}

async function takeFormat(
  role: 'key' | 'value',
  bag: OptionBag,
  { registry, ...setting }: FormatSource,
): Promise<BoundFormat | undefined> {
  const scopes = role === 'key' ? ['key.'] : ['', 'value.'];
  const named = bag.take(scopes.flatMap((scope) => [`${scope}format`, `${scope}format.type`]));
  if (!named) return undefined;
  const identifier = named.value;
  const below = (name: string): string[] => scopes.map((scope) => `${scope}${name}.`);
  const choicePrefix = `${named.written.replace(/\.type$/, '')}.`;
  const naming: Naming = {
    identifier,
    choicePrefix,
    prefix: named.written.endsWith('.type') ? choicePrefix : `${named.written.replace(/format$/, '')}${identifier}.`,
    chosen: takeBelow(bag, below('format'), formatChoiceOptions),
    takeOptions: ({ optionPrefixes = [] }) => takeBelow(bag, ['format', identifier, ...optionPrefixes].flatMap(below)),
  };
  return bindFormat(naming, registry, { ...setting, role, legacy: bag.isLegacy });
}

export async function takeValueFormat(bag: OptionBag, source: FormatSource): Promise<BoundFormat> {
  const format = await takeFormat('value', bag, source);
  if (format) return format;
  const identifiers = new Set((await source.registry.listFormats()).map(({ identifier }) => identifier));
  throw new DefinitionError({
    reason: 'no format is named',
    fix: `Set 'format.type' to one of: ${[...identifiers].join(', ')}.`,
  });
}

export async function takeKeyFormat(bag: OptionBag, source: FormatSource): Promise<BoundFormat | undefined> {
  const format = await takeFormat('key', bag, source);
  if (!format || format.changeMode === 'insert-only') return format;
  throw new DefinitionError({
    reason: `${format.subject} carries changes, which a record's key cannot`,
    fix: "Use it as the 'value.format'.",
  });
}
