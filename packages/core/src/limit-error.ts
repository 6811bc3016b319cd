import { DataError } from './errors.js';
import type { Limits } from './spi/services.js';

const descriptions: Readonly<Record<keyof Limits, readonly [option: string, reason: (limit: number) => string]>> = {
  recordSize: ['record-size', (limit) => `the record is larger than ${limit} bytes`],
  nestingDepth: ['nesting-depth', (limit) => `the nesting is deeper than ${limit} levels`],
  numberDigits: ['number-digits', (limit) => `a number has more than ${limit} digits`],
  numberExponent: ['number-exponent', (limit) => `a number's exponent is beyond ${limit}`],
  schemaSize: ['schema-size', (limit) => `the schema holds more than ${limit} types`],
  collectionSize: ['collection-size', (limit) => `the data claims more than ${limit} items`],
  decompressedSize: ['decompressed-size', (limit) => `the data decompresses to more than ${limit} bytes`],
  recordValues: ['record-values', (limit) => `the record's rows hold more than ${limit} values`],
};

/** The error for data past one of the table's limits, naming the option that raises it. */
export function limitError(limit: keyof Limits, limits: Limits, column?: string): DataError {
  const [option, reason] = descriptions[limit];
  return new DataError({
    reason: reason(limits[limit] ?? Infinity),
    column,
    fix: `If that is expected, raise 'limit.${option}'.`,
  });
}
