import { type EpochUnit, type Failure, isFailure } from '@rowcast/codec';
import type { BadValue, MendedValue } from '@rowcast/format-json';
import { unwrapExtendedJson } from './extended-json.js';
import { jacksonDate } from './jackson-date.js';
import { jsonOf, mendedValue, type Repair } from './repairs.js';

/** Mends an object or an array that stands for a scalar. */
export function structureMender(
  disabled: ReadonlySet<Repair>,
  unit: EpochUnit | undefined,
): (value: BadValue) => MendedValue | Failure | undefined {
  return ({ type, text }) => {
    if (text.startsWith('{')) return mendedValue('extended-json', unwrapExtendedJson(text, type), disabled);
    const date = disabled.has('jackson-date') ? undefined : jacksonDate(text, type, unit);
    return isFailure(date) ? date : mendedValue('jackson-date', jsonOf(date), disabled);
  };
}
