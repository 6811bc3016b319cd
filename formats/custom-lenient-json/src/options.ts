import type { OptionSpecs, OptionValues } from '@rowcast/core';
import { jsonOptions } from '@rowcast/format-json';
import { repairNames } from './repairs.js';

export const lenientOptions = {
  'disabled-repairs': {
    type: 'list',
    values: repairNames,
    doc: 'Repairs that are not made. What needs one is then a bad value or a bad record.',
  },
  'on-bad-value': {
    type: 'choice',
    values: ['null', 'reject'],
    default: 'null',
    doc: 'Whether a value that cannot be mended becomes NULL, or has its row rejected.',
  },
  truncated: {
    type: 'choice',
    values: ['reject', 'salvage'],
    default: 'reject',
    doc: 'Whether a record that has lost its end is rejected, or keeps the fields that are finished.',
  },
  'unwrap-strings': {
    type: 'boolean',
    default: false,
    doc: "Whether a STRING column reads the value in one of MongoDB's wrappers, such as `$oid`, and not the wrapper's JSON.",
  },
  ...jsonOptions,
  'ignore-parse-errors': {
    ...jsonOptions['ignore-parse-errors'],
    doc: 'Has no effect, as this format never fails for bad data. It is accepted so that a json table runs unchanged.',
  },
} as const satisfies OptionSpecs;

export type LenientOptions = OptionValues<typeof lenientOptions>;
