import type { Limits, OptionSpecs, OptionValues } from '@rowcast/core';

/** The options that settle what a value's text means. Spread them into a text format's own. */
export const conversionOptions = {
  'time-zone': {
    type: 'string',
    default: 'UTC',
    doc: 'The zone of a TIMESTAMP_LTZ that is written without one: a name such as `Europe/Paris`, or an offset such as `+02:00`.',
  },
  'epoch-unit': {
    type: 'choice',
    values: ['s', 'ms', 'us', 'ns'],
    doc: 'Reads a number in a timestamp column as this unit since 1970-01-01 UTC.',
  },
  'date-order': {
    type: 'choice',
    values: ['dmy', 'mdy'],
    doc: 'Whether the day or the month comes first in a date such as `06/11/2020`.',
  },
  'inferred-columns': {
    type: 'boolean',
    doc: 'Says that the types were inferred from a sample. A value that its type would change, such as `01234` in a BIGINT, is then refused.',
  },
} as const satisfies OptionSpecs;

export type NumberLimits = Pick<Limits, 'numberDigits' | 'numberExponent'>;

/** What conversions depend on. The context of a format that declares `conversionOptions` is one. */
export interface ConversionContext {
  readonly options?: Partial<OptionValues<typeof conversionOptions>>;
  /** Without limits, numbers of any length are read. */
  readonly limits?: NumberLimits;
  /**
   * Set for a reader of values that the format marks as numbers, such as JSON's bare ones. `120000` may then be a count
   * as well as a TIME, and is refused. `12E3` cannot be a code, so `inferred-columns` takes it.
   */
  readonly marksNumbers?: boolean;
}

export type DateOrder = 'dmy' | 'mdy';
