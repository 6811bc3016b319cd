import { DefinitionError } from '../errors.js';
import { suggest } from '../nearest.js';
import { quote } from '../text.js';
import { agreedOption, type GivenOption, showKey } from './option-bag.js';
import type { OptionSpec, OptionSpecs, OptionValues } from './option-spec.js';
import { describeValue, parseValue } from './parse-value.js';

/** How to speak of a set of options in an error. */
export interface OptionScope {
  /** Such as `the format 'json'`. */
  readonly owner: string;
  /** What the user writes before a bare key. */
  readonly prefix?: string;
  /** Keys that someone else reads, which an unknown key may be a slip for. */
  readonly otherKeys?: readonly string[];
  /** Options that stand without `prefix`, and that a user may give it by mistake. */
  readonly outerSpecs?: OptionSpecs;
  /** True for a table in Flink's legacy style. */
  readonly legacy?: boolean;
}

const secretKey = /password|passwd|secret|token|jaas|user[.-]info|keystore\.key|api[.-]?key|authorization/i;

/** Which spec a bare key belongs to, and for a map, which of its entries it is. */
export function findSpec(specs: OptionSpecs, key: string): { name: string; entry?: string } | undefined {
  const spellings = Object.entries(specs).flatMap(([name, spec]) =>
    [name, ...(spec.aliases ?? [])].map((spelling) => ({ name, spelling, isMap: spec.type === 'map' })),
  );
  const exact = spellings.find(({ spelling }) => spelling === key);
  if (exact) return { name: exact.name };
  const map = spellings.find(({ spelling, isMap }) => isMap && key.startsWith(`${spelling}.`));
  return map && { name: map.name, entry: key.slice(map.spelling.length + 1) };
}

/** Validates options against their specs, and gives each its type and default. */
export function parseOptions<Specs extends OptionSpecs>(
  specs: Specs,
  given: readonly GivenOption[],
  scope: OptionScope,
): OptionValues<Specs> {
  const found = given.map((option) => ({
    ...option,
    ...(findSpec(specs, option.key) ?? refuseKey(specs, option, scope)),
  }));
  const values = Object.entries(specs).map(([name, spec]) => {
    const own = found.filter((option) => option.name === name);
    const key = `${scope.prefix ?? ''}${name}`;
    if (spec.required && own.length === 0) {
      throw new DefinitionError({ reason: `${scope.owner} needs the option ${showKey(key)}`, fix: spec.doc });
    }
    const whole = agreedOption(own.filter(({ entry }) => entry === undefined));
    const value = whole ? readValue(spec, whole) : defaultValue(spec, key, scope);
    if (spec.type !== 'map') return [name, value];
    const entries = own.flatMap(({ entry }) =>
      entry === undefined ? [] : [[entry, agreedOption(own.filter((other) => other.entry === entry))?.value]],
    );
    return [name, { ...(value as object), ...Object.fromEntries(entries) }];
  });
  return Object.fromEntries(values) as OptionValues<Specs>;
}

/** The values that must stay out of logs and errors: those declared secret, and map entries named like one. */
export function secretValues(specs: OptionSpecs, values: OptionValues): string[] {
  return Object.entries(specs).flatMap(([name, spec]) => {
    const value: unknown = values[name];
    if (spec.type !== 'map') return spec.secret && typeof value === 'string' && value ? value : [];
    const entries = Object.entries(value as Record<string, string>);
    return entries.flatMap(([key, text]) => (text && isSecretKey(key) ? text : []));
  });
}

/** Whether a key's name alone says that its value is a secret. */
export function isSecretKey(key: string): boolean {
  return secretKey.test(key);
}

function readValue(spec: OptionSpec, { written, value }: Omit<GivenOption, 'key'>): unknown {
  const parsed = parseValue(spec, value);
  if (parsed !== undefined) return parsed;
  const shown = spec.secret || spec.type === 'map' ? '' : `, not ${quote(value)}`;
  throw new DefinitionError({ reason: `${showKey(written)} must be ${describeValue(spec)}${shown}` });
}

function defaultValue(spec: OptionSpec, written: string, { legacy }: OptionScope): unknown {
  if (legacy && spec.type === 'choice') return spec.legacyDefault ?? spec.default;
  if (spec.type === 'map' || spec.default === undefined) return undefined;
  return spec.type === 'duration' || spec.type === 'size'
    ? readValue(spec, { written, value: spec.default })
    : spec.default;
}

function refuseKey(specs: OptionSpecs, { key, written }: GivenOption, scope: OptionScope): never {
  const { owner, otherKeys = [], outerSpecs = {} } = scope;
  const reason = `${owner} has no option ${showKey(written)}`;
  if (findSpec(outerSpecs, key)) throw new DefinitionError({ reason, fix: `Write ${showKey(key)}, with no prefix.` });
  const prefix = written.endsWith(key) ? written.slice(0, written.length - key.length) : '';
  const known = Object.entries(specs).map(([name, spec]) => `${prefix}${name}${spec.type === 'map' ? '.*' : ''}`);
  throw new DefinitionError({ reason, fix: suggest(written, [...known, ...otherKeys], 'Options') });
}
