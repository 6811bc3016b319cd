import type { OptionSpec } from './option-spec.js';

function unitTable(units: Readonly<Record<string, number>>): ReadonlyMap<string, number> {
  return new Map(Object.entries(units).flatMap(([names, size]) => names.split('|').map((name) => [name, size])));
}

const milliseconds = unitTable({
  '|ms|milli|millis|millisecond|milliseconds': 1,
  's|sec|secs|second|seconds': 1000,
  'm|min|minute|minutes': 60_000,
  'h|hour|hours': 3_600_000,
  'd|day|days': 86_400_000,
});

// As in Flink, `kb` and its like are powers of two.
const bytes = unitTable({
  '|b|bytes': 1,
  'k|kb|kib|kibibytes': 2 ** 10,
  'm|mb|mib|mebibytes': 2 ** 20,
  'g|gb|gib|gibibytes': 2 ** 30,
  't|tb|tib|tebibytes': 2 ** 40,
});

const escapes: ReadonlyMap<string, string> = new Map(
  Object.entries({ '\\t': '\t', '\\n': '\n', '\\r': '\r', '\\b': '\b', '\\f': '\f', '\\0': '\0', '\\\\': '\\' }),
);

/** Reads an option's text by its spec. Undefined means that the text is no such value. */
export function parseValue(spec: OptionSpec, text: string): unknown {
  switch (spec.type) {
    case 'string':
    case 'format':
      return text;
    case 'char':
      return parseChars(text, spec.max ?? 1);
    case 'boolean':
      return /^(true|false)$/i.test(text.trim()) ? /true/i.test(text) : undefined;
    case 'integer':
    case 'number': {
      const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
      const isOfType = spec.type === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value);
      return isOfType && value >= (spec.min ?? value) && value <= (spec.max ?? value) ? value : undefined;
    }
    case 'duration':
      return parseQuantity(text, milliseconds);
    case 'size':
      return parseQuantity(text, bytes);
    case 'choice':
      return findChoice(text, spec.values);
    case 'list': {
      const { values } = spec;
      // A comma can only be a separator if no item may hold one.
      const separator = values?.every((value) => !value.includes(',')) ? /[;,]/ : ';';
      const items = text.split(separator).flatMap((item) => item.trim() || []);
      const chosen = values ? items.map((item) => findChoice(item, values)) : items;
      return chosen.includes(undefined) ? undefined : chosen;
    }
    case 'map': {
      const pairs = text.split(',').map((pair) => /^([^:]+):(.*)$/s.exec(pair.trim()));
      return pairs.every((pair) => pair !== null)
        ? Object.fromEntries(pairs.map(([, key, value]) => [key.trim(), value.trim()]))
        : undefined;
    }
  }
}

/** What `parseValue` takes, for errors, help and docs. */
export function describeValue(spec: OptionSpec): string {
  switch (spec.type) {
    case 'string':
      return 'text';
    case 'format':
      return 'a format, with its options below this key';
    case 'char':
      return spec.max === undefined ? 'one character' : `one to ${spec.max} characters`;
    case 'boolean':
      return 'true or false';
    case 'integer':
    case 'number': {
      const range = `${spec.min === undefined ? '' : ` from ${spec.min}`}${spec.max === undefined ? '' : ` up to ${spec.max}`}`;
      return `${spec.type === 'integer' ? 'an integer' : 'a number'}${range}`;
    }
    case 'duration':
      return 'a duration such as 30 s';
    case 'size':
      return 'a size such as 16 MiB';
    case 'choice':
      return spec.values.length > 1 ? `one of ${spec.values.join(', ')}` : spec.values.join();
    case 'list':
      return `a list with ; between items${spec.values ? `, of ${spec.values.join(', ')}` : ''}`;
    case 'map':
      return 'keys below this one, or key:value pairs with commas between';
  }
}

function parseChars(text: string, max: number): string | undefined {
  const chars = text.replace(/\\(?:u([\da-f]{4})|.)/gi, (escape, code?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (escapes.get(escape) ?? escape),
  );
  // Half of a surrogate pair is no character.
  return chars.length > 0 && chars.length <= max && !/[\ud800-\udfff]/.test(chars) ? chars : undefined;
}

function parseQuantity(text: string, units: ReadonlyMap<string, number>): number | undefined {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)\s*([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const value = Math.round(Number(amount) * (units.get(unit) ?? NaN));
  return Number.isSafeInteger(value) ? value : undefined;
}

function findChoice(text: string, values: readonly string[]): string | undefined {
  return values.find((value) => value.toLowerCase() === text.trim().toLowerCase());
}
