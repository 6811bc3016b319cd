import { OptionBag } from '../options/option-bag.js';
import type { OptionSpecs, OptionValues, TableOptions } from '../options/option-spec.js';
import { findSpec, parseOptions } from '../options/parse-options.js';
import type { Limits } from '../spi/services.js';

export const limitOptions = {
  'limit.record-size': { type: 'size', default: '16 MiB', doc: 'The bytes of one record.' },
  'limit.record-values': {
    type: 'integer',
    min: 1,
    doc: 'The values in the rows of one record. The default is 10 million, and grows in proportion if `limit.record-size` or `limit.collection-size` is raised.',
  },
  'limit.nesting-depth': {
    type: 'integer',
    default: 256,
    min: 1,
    // Decoders recurse, and deeper than this the stack would overflow before the limit is met.
    max: 2000,
    doc: 'Objects and arrays inside each other, in data and in schemas.',
  },
  'limit.number-digits': {
    type: 'integer',
    default: 1000,
    min: 1,
    doc: 'The digits of one number that is read as a number.',
  },
  'limit.number-exponent': { type: 'integer', default: 10_000, min: 1, doc: "The size of such a number's exponent." },
  'limit.schema-size': {
    type: 'integer',
    default: 100_000,
    min: 1,
    doc: 'The types in a schema, once its references are expanded.',
  },
  'limit.collection-size': {
    type: 'integer',
    default: 4_000_000,
    min: 1,
    doc: 'The items that the counts of a binary format such as Avro may claim in one record or block.',
  },
  'limit.decompressed-size': {
    type: 'size',
    default: '128 MiB',
    doc: 'What one compressed block or Kafka batch may grow to. A gzip file is streamed, and has no such limit.',
  },
} as const satisfies OptionSpecs;

export const policyOptions = {
  'on-error': {
    type: 'choice',
    values: ['fail', 'skip'],
    doc: 'What a record that cannot be read does to the job. The default is `fail`, or `skip` with dead letters.',
  },
  'on-error.max-ratio': {
    type: 'number',
    min: 0,
    max: 1,
    doc: 'Stops the job when more than this share of its records is partial or rejected.',
  },
  'dead-letter.path': { type: 'string', doc: 'A file that keeps every partial and rejected record.' },
  'dead-letter.topic': { type: 'string', doc: "A topic that keeps them, on the table's own brokers." },
} as const satisfies OptionSpecs;

/** The options that every table takes, whatever its connector and format. */
export const tableOptions = {
  ...policyOptions,
  ...limitOptions,
  'update-mode': { type: 'choice', values: ['append'], doc: 'Accepted from legacy tables.' },
  'scan.watermark': { type: 'map', doc: 'Accepted and ignored, as rowcast has no event time.' },
} as const satisfies OptionSpecs;

export function takeTableOptions<Specs extends OptionSpecs>(bag: OptionBag, specs: Specs): OptionValues<Specs> {
  const given = bag.takeWhere((key) => findSpec(specs, key) && key);
  return parseOptions(specs, given, { owner: 'a table' });
}

/** These fit a heap of 256 MiB. Whoever has made room for larger records wants room for their values too. */
const USUAL_RECORD_VALUES = 10_000_000;

function defaultRecordValues(options: OptionValues<typeof limitOptions>): number {
  const growth = (key: 'limit.record-size' | 'limit.collection-size'): number => options[key] / defaults[key];
  return Math.ceil(USUAL_RECORD_VALUES * Math.max(1, growth('limit.record-size'), growth('limit.collection-size')));
}

export function limitsFrom(options: OptionValues<typeof limitOptions>): Limits {
  return {
    recordSize: options['limit.record-size'],
    recordValues: options['limit.record-values'] ?? defaultRecordValues(options),
    nestingDepth: options['limit.nesting-depth'],
    numberDigits: options['limit.number-digits'],
    numberExponent: options['limit.number-exponent'],
    schemaSize: options['limit.schema-size'],
    collectionSize: options['limit.collection-size'],
    decompressedSize: options['limit.decompressed-size'],
  };
}

const defaults = parseOptions(limitOptions, [], { owner: 'a table' });

export const defaultLimits: Limits = limitsFrom(defaults);

/**
 * Validates and types options as a table does, for a connector's client that runs without one. Besides `specs`, it takes
 * the `limit.*` options. `owner` names the client in errors, such as `a Kafka client`.
 */
export function readOptions<Specs extends OptionSpecs>(
  specs: Specs,
  given: TableOptions,
  owner: string,
): { options: OptionValues<Specs>; limits: Limits } {
  const bag = new OptionBag(given);
  const limits = limitsFrom(takeTableOptions(bag, limitOptions));
  const rest = bag.takeWhere((key) => key);
  return { options: parseOptions(specs, rest, { owner, otherKeys: Object.keys(limitOptions) }), limits };
}
