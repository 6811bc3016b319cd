import { timestampFromEpoch } from '@rowcast/codec';
import type { DataType } from '@rowcast/core';

/** The milliseconds count from 1970 in UTC, with or without the offset. That only tells the writer's zone. */
const spelling = /^\/Date\((-?\d{1,15})(?:([+-])([01]\d)([0-5]\d))?\)\/$/;

/** The ISO text of .NET's `/Date(1710000000250+0100)/` for a column of `type`. Undefined if it has none. */
export function dotnetDate(text: string, { kind }: DataType, movesToUtc: boolean): string | undefined {
  const match = spelling.exec(text);
  if (!match) return undefined;
  const [, millis, sign, hours = 0, minutes = 0] = match;
  const offset = (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
  // .NET has a date as its midnight in the writer's zone.
  if (kind === 'DATE') return timestampFromEpoch(Number(millis) + offset, 'ms', 3, false);
  const isInstant = kind === 'TIMESTAMP_LTZ' || (kind === 'TIMESTAMP' && (offset === 0 || movesToUtc));
  return isInstant ? timestampFromEpoch(Number(millis), 'ms', 3, true) : undefined;
}
