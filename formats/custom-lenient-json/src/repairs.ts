import type { MendedValue } from '@rowcast/format-json';

/** Every repair, by the code under which it is counted and can be switched off, with what it finds. */
export const repairReasons = {
  'single-quotes': 'a string is in single quotes',
  'bare-key': 'a key has no quotes',
  comment: 'there is a comment',
  'trailing-comma': 'a comma has nothing after it',
  'python-literal': "there is Python's True, False or None",
  'non-finite-number': 'NaN or Infinity has no quotes',
  'control-character': 'a string holds a raw control character',
  'stray-backslash': 'a backslash starts no JSON escape',
  'nul-padding': 'the record is padded with NUL bytes',
  'confluent-prefix': "the record starts with a schema registry's five bytes",
  'log-prefix': 'there is text before the JSON',
  'several-objects': 'the record holds several objects',
  'encoded-twice': 'JSON is encoded in a JSON string',
  'boolean-spelling': 'a BOOLEAN is written as 1, 0, t, f, yes or no',
  'null-spelling': 'NULL is written as an empty string, "null", "N/A" or a zero date',
  'offset-to-utc': 'a TIMESTAMP has an offset',
  'epoch-unit': 'a timestamp is a number without a declared unit',
  'key-case': 'a key is written in another case',
  'jackson-date': 'a date or a time is an array of numbers, as Jackson writes it',
  'extended-json': "a value is wrapped in MongoDB's extended JSON",
  'dotnet-date': "a date is written as .NET's /Date(…)/",
} as const;

export type Repair = keyof typeof repairReasons;

export const repairNames = Object.keys(repairReasons) as Repair[];

/** Undefined if there is no `json`, or the repair is switched off. */
export function mendedValue(
  code: Repair,
  json: Uint8Array | undefined,
  disabled: ReadonlySet<Repair>,
): MendedValue | undefined {
  return json && !disabled.has(code) ? { json, code, reason: repairReasons[code] } : undefined;
}

export function jsonOf(value: unknown): Uint8Array | undefined {
  return value === undefined ? undefined : Buffer.from(JSON.stringify(value));
}

/** The repairs of one record, each once. They are few, and an array is cheaper to make than a Set. */
export class Repairs {
  readonly made: Repair[] = [];

  add(repair: Repair): void {
    if (!this.made.includes(repair)) this.made.push(repair);
  }
}
