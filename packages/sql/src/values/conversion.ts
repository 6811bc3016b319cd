import { nullFailure } from '@rowcast/codec';
import type { DataType, RowType } from '@rowcast/core';
import { childTypes } from '@rowcast/core/internal';
import { type Conversion, eachElement, eachEntry, eachField } from './containers.js';
import { explicitConversion, implicitConversion, type ScalarConversion, unchanged } from './scalar-conversion.js';

/** `explicit` is a CAST; `implicit` is what an INSERT or a function's parameter does by itself. */
export type ConversionMode = 'implicit' | 'explicit';

function betweenContainers(from: DataType, to: DataType, mode: ConversionMode): ScalarConversion | undefined {
  const [sources, targets] = [childTypes(from), childTypes(to)];
  if (from.kind !== to.kind || sources.length !== targets.length) return undefined;
  const parts = sources.flatMap((source, index) => conversion(source, targets[index], mode) ?? []);
  if (parts.length < sources.length) return undefined;
  const samePartsThroughout = parts.every((part) => part === unchanged);
  if (from.kind === 'ROW') {
    // As in Flink, fields correspond by position.
    const fields = (to as RowType).fields.map(({ name }, index) => ({
      from: from.fields[index].name,
      to: name,
      convert: parts[index],
    }));
    return samePartsThroughout && fields.every((field) => field.from === field.to) ? unchanged : eachField(fields);
  }
  if (samePartsThroughout) return unchanged;
  return from.kind === 'ARRAY' ? eachElement(parts[0]) : eachEntry(parts[0], parts[1] ?? unchanged);
}

function ofPresentValues(from: DataType, to: DataType, mode: ConversionMode): ScalarConversion | undefined {
  if (from.kind === 'NULL') return to.nullable ? unchanged : undefined;
  if (['ARRAY', 'MULTISET', 'MAP', 'ROW'].includes(to.kind)) return betweenContainers(from, to, mode);
  return mode === 'explicit' ? explicitConversion(from, to) : implicitConversion(from, to);
}

/** How values of one type become another's: `unchanged` if they already are, and undefined if they cannot. */
export function conversion(from: DataType, to: DataType, mode: ConversionMode): Conversion | undefined {
  const convertPresent = ofPresentValues(from, to, mode);
  if (!convertPresent) return undefined;
  if (convertPresent === unchanged && (to.nullable || !from.nullable)) return unchanged;
  return function convert(value) {
    if (value !== null) return convertPresent(value as never);
    if (to.nullable) return null;
    throw nullFailure.toError();
  };
}
