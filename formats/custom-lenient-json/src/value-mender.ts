import { booleanFromWord, type ConversionContext, isFailure, textReader } from '@rowcast/codec';
import type { DataType } from '@rowcast/core';
import type { BadValue, MendedValue } from '@rowcast/format-json';
import { dotnetDate } from './dotnet-date.js';
import { innerJson } from './encoded-twice.js';
import { jsonOf, mendedValue, type Repair } from './repairs.js';

const nullJson = jsonOf(null);
const nullWords = new Set(['', 'null', 'n/a']);
const zeroDate = /^0000-00-00(?:[ t]00:00(?::00(?:\.0+)?)?z?)?$/;

const instant: DataType = { kind: 'TIMESTAMP_LTZ', precision: 9, nullable: true };
/** The years 2001 to 2100, in seconds since 1970. The units are a factor of 1000 apart, so at most one fits. */
const plausibleSeconds = { from: Date.UTC(2001, 0) / 1000, until: Date.UTC(2101, 0) / 1000 };
const epochUnits = (['s', 'ms', 'us', 'ns'] as const).map((unit, index) => ({
  perSecond: 1000 ** index,
  read: textReader(instant, { options: { 'epoch-unit': unit } }),
}));

export function valueMender(
  disabled: ReadonlySet<Repair>,
  context: ConversionContext,
): (value: BadValue) => MendedValue | undefined {
  const readOffset = textReader(instant, context);

  const mended = (code: Repair, json: Uint8Array | undefined): MendedValue | undefined =>
    mendedValue(code, json, disabled);

  return ({ type, text, failure }) => {
    const word = text.trim().toLowerCase();
    if (nullWords.has(word) || zeroDate.test(word)) return mended('null-spelling', nullJson);
    if (word.startsWith('/date(')) {
      return mended('dotnet-date', jsonOf(dotnetDate(text.trim(), type, !disabled.has('offset-to-utc'))));
    }
    switch (type.kind) {
      case 'BOOLEAN':
        return mended('boolean-spelling', jsonOf(booleanFromWord(word)));
      case 'TIMESTAMP':
      case 'TIMESTAMP_LTZ':
        if (failure.code === 'offset') return mended('offset-to-utc', stringJson(readOffset(text)));
        return failure.code === 'epoch' ? mended('epoch-unit', plausibleEpoch(text)) : undefined;
      case 'ROW':
      case 'ARRAY':
      case 'MAP':
      case 'MULTISET':
        return mended('encoded-twice', innerJson(text));
      default:
        return undefined;
    }
  };
}

function plausibleEpoch(text: string): Uint8Array | undefined {
  const count = Number(text);
  const { from, until } = plausibleSeconds;
  const unit = epochUnits.find(({ perSecond }) => count >= from * perSecond && count < until * perSecond);
  return unit && stringJson(unit.read(text));
}

function stringJson(timestamp: unknown): Uint8Array | undefined {
  return isFailure(timestamp) ? undefined : jsonOf(timestamp);
}
