import { inspect, types } from 'node:util';
import { type DataType, escapeControls, quote, type Row } from '@rowcast/core';
import { elementPath, entryPath } from '../column-path.js';
import { entryTypes } from '../records/shapes.js';

export interface Difference {
  /** Starts with `.` or `[`, unless it is empty. */
  readonly path: string;
  reason(): string;
}

/** The first place where two values of a type differ. `read` must be in the form that rows hold; `written` need not. */
export function firstDifference(type: DataType, written: unknown, read: unknown): Difference | undefined {
  if (Object.is(written, read)) return undefined;
  if (typeof written !== 'object' || typeof read !== 'object' || !written || !read) return changed(written, read);
  switch (type.kind) {
    case 'ROW':
      for (const { name, type: fieldType } of type.fields) {
        const inner = firstDifference(fieldType, (written as Row)[name], (read as Row)[name]);
        if (inner) return within(`.${name}`, inner);
      }
      return undefined;
    case 'ARRAY':
      return arrayDifference(type.element, written as unknown[], read as unknown[]);
    case 'MAP':
    case 'MULTISET':
      if (!types.isMap(written)) return changed(written, read);
      return mapDifference(entryTypes(type).value, written, read as Map<unknown, unknown>);
    default:
      return types.isUint8Array(written) && Buffer.compare(written, read as Uint8Array) === 0
        ? undefined
        : changed(written, read);
  }
}

function arrayDifference(element: DataType, written: unknown[], read: unknown[]): Difference | undefined {
  if (written.length !== read.length) return changed(written, read);
  for (let index = 0; index < read.length; index++) {
    const inner = firstDifference(element, written[index], read[index]);
    if (inner) return within(elementPath('', index), inner);
  }
  return undefined;
}

function mapDifference(
  type: DataType,
  written: Map<unknown, unknown>,
  read: Map<unknown, unknown>,
): Difference | undefined {
  const objectKeys = new ObjectKeys(read);
  for (const [key, value] of written) {
    const match = typeof key === 'object' && key !== null ? objectKeys.take(key) : key;
    if (!read.has(match)) return { path: '', reason: () => `the key ${show(key)} would be changed or lost` };
    const inner = firstDifference(type, value, read.get(match));
    if (inner) return within(entryPath('', key), inner);
  }
  return written.size === read.size ? undefined : changed(written, read);
}

/** Finds a map's keys that are objects by what they hold, as a library may put them in another order. */
class ObjectKeys {
  private byText: Map<string, unknown[]> | undefined;

  constructor(private readonly map: ReadonlyMap<unknown, unknown>) {}

  take(key: object): unknown {
    return (this.byText ??= this.index()).get(fullText(key))?.shift();
  }

  private index(): Map<string, unknown[]> {
    const byText = new Map<string, unknown[]>();
    for (const key of this.map.keys()) {
      const text = fullText(key);
      byText.set(text, [...(byText.get(text) ?? []), key]);
    }
    return byText;
  }
}

function fullText(value: unknown): string {
  return inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, sorted: true });
}

function within(step: string, { path, reason }: Difference): Difference {
  return { path: step + path, reason };
}

function changed(written: unknown, read: unknown): Difference {
  return { path: '', reason: () => `${show(written)} would be read back as ${show(read)}` };
}

export function show(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return String(value);
  return escapeControls(
    inspect(value, { breakLength: Infinity, depth: 1, maxArrayLength: 8, maxStringLength: 30 }).slice(0, 100),
  );
}
