import { DataError, DefinitionError, type OptionSpecs, type OptionValues } from '@rowcast/core';
import { Failure, nullFailure } from '../failure.js';
import { conversionOptions } from '../options.js';

/** The options of a format whose records are objects with named fields, as JSON's are. */
export const recordOptions = {
  'fail-on-missing-field': {
    type: 'boolean',
    default: false,
    doc: 'Makes a missing field an error instead of NULL. A field that is `null` is not missing.',
  },
  'ignore-parse-errors': {
    type: 'boolean',
    default: false,
    doc: 'Makes a bad field NULL and drops a bad record. Both are counted.',
  },
  ...conversionOptions,
  'timestamp-format.standard': {
    type: 'choice',
    values: ['SQL', 'ISO-8601', 'RFC-3339'],
    // Legacy Flink reads no other timestamps.
    legacyDefault: 'RFC-3339',
    doc: 'How timestamps are written: with a space, with a `T`, or with a `T` and always a `Z`. All three are read. In a table that has `connector.type`, the default is `RFC-3339`.',
  },
  'map-null-key.mode': {
    type: 'choice',
    values: ['FAIL', 'DROP', 'LITERAL'],
    default: 'FAIL',
    doc: 'What writing does with a map entry whose key is NULL.',
  },
  'map-null-key.literal': {
    type: 'string',
    default: 'null',
    doc: 'The key that `LITERAL` writes for NULL.',
  },
  'encode.ignore-null-fields': {
    type: 'boolean',
    default: false,
    doc: 'Leaves out fields that are NULL. NULLs in arrays and maps stay.',
  },
  'encode.sort-keys': {
    type: 'boolean',
    default: false,
    doc: 'Writes the keys of rows and maps in sorted order, so that equal values give equal bytes.',
  },
} as const satisfies OptionSpecs;

export type RecordOptions = Partial<OptionValues<typeof recordOptions>>;

/** Throws a DefinitionError for options that contradict each other. */
export function checkReadingOptions(options: RecordOptions): void {
  if (options['fail-on-missing-field'] && options['ignore-parse-errors']) {
    throw new DefinitionError({
      reason: "'fail-on-missing-field' and 'ignore-parse-errors' are both true",
      fix: "Keep one. To drop records that lack a field, set 'on-error' to skip.",
    });
  }
}

/** Why a field must not be missing. Undefined if it then reads as NULL. */
export function missingFieldFailure(nullable: boolean, options: RecordOptions): Failure | undefined {
  if (!nullable) {
    return new Failure('null', undefined, 'the field is missing, but the column is NOT NULL', nullFailure.fix);
  }
  if (!options['fail-on-missing-field']) return undefined;
  return new Failure('null', undefined, 'the field is missing', "Unset 'fail-on-missing-field' to read it as NULL.");
}

/** What a map's NULL key is written as. Undefined drops the entry. Throws a DataError if the options allow neither. */
export function nullKeyText(options: RecordOptions): string | undefined {
  const { 'map-null-key.mode': mode = 'FAIL', 'map-null-key.literal': literal = 'null' } = options;
  if (mode !== 'FAIL') return mode === 'LITERAL' ? literal : undefined;
  throw new DataError({ reason: 'a key of the map is NULL', fix: "Set 'map-null-key.mode' to DROP or LITERAL." });
}
