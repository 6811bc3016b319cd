import { DataError, type DataType } from '@rowcast/core';
import type { WireForm } from './wire-form.js';

interface Layout<Value> {
  readonly width: number;
  get(view: DataView, littleEndian: boolean): Value;
  set(view: DataView, value: Value, littleEndian: boolean): void;
}

const layouts = {
  BOOLEAN: {
    width: 1,
    get: (view) => view.getInt8(0) !== 0,
    set: (view, value: boolean) => view.setInt8(0, Number(value)),
  },
  TINYINT: { width: 1, get: (view) => view.getInt8(0), set: (view, value: number) => view.setInt8(0, value) },
  SMALLINT: {
    width: 2,
    get: (view, little) => view.getInt16(0, little),
    set: (view, value: number, little) => view.setInt16(0, value, little),
  },
  INT: {
    width: 4,
    get: (view, little) => view.getInt32(0, little),
    set: (view, value: number, little) => view.setInt32(0, value, little),
  },
  BIGINT: {
    width: 8,
    get: (view, little) => view.getBigInt64(0, little),
    set: (view, value: bigint, little) => view.setBigInt64(0, value, little),
  },
  // A computed NaN may carry any sign and payload. Java writes one pattern, and equal keys need equal bytes.
  FLOAT: {
    width: 4,
    get: (view, little) => view.getFloat32(0, little),
    set: (view, value: number, little) =>
      Number.isNaN(value) ? view.setUint32(0, 0x7fc00000, little) : view.setFloat32(0, value, little),
  },
  DOUBLE: {
    width: 8,
    get: (view, little) => view.getFloat64(0, little),
    set: (view, value: number, little) =>
      Number.isNaN(value) ? view.setBigUint64(0, 0x7ff8000000000000n, little) : view.setFloat64(0, value, little),
  },
} satisfies Record<string, Layout<unknown>>;

/** The types whose values all have one length. BOOLEAN counts as a number here. */
type NumberKind = keyof typeof layouts;

export const numberKinds = Object.keys(layouts) as NumberKind[];

export function isNumberKind(kind: DataType['kind']): kind is NumberKind {
  return kind in layouts;
}

export function widthOf(kind: NumberKind): number {
  return layouts[kind].width;
}

export function numberForm(kind: NumberKind, littleEndian: boolean, column: string): WireForm<unknown> {
  const { width, get, set } = layouts[kind] as Layout<unknown>;
  // Copying up to eight bytes is cheaper than a DataView for each message.
  const scratch = new Uint8Array(width);
  const view = new DataView(scratch.buffer);
  return {
    read(bytes) {
      if (bytes.length !== width) {
        throw new DataError({
          column,
          reason: `a raw ${kind} has ${width} ${width === 1 ? 'byte' : 'bytes'}, but this has ${bytes.length}`,
          fix: 'If the value is written as text, read it with csv, or as a STRING and CAST it.',
        });
      }
      scratch.set(bytes);
      return get(view, littleEndian);
    },
    write(value) {
      set(view, value, littleEndian);
      return scratch.slice();
    },
  };
}
