import { Byte } from '../scan/byte.js';
import { skipNumber } from '../scan/numbers.js';
import type { Scanner } from '../scan/scanner.js';
import { readString, skipPlainText, skipString } from '../scan/strings.js';
import { skipColon, skipSpace, skipValue } from '../scan/syntax.js';
import { Lead } from './lead.js';

/** Bounds what is remembered of members that are no fields. */
const maxLeads = 2000;

/** What `FieldFinder.next` gives when it finds no field. */
export const enum NoField {
  Unknown = -1,
  End = -2,
  Fault = -3,
}

/** A key that differs from a field's name only in case. */
export interface NearMiss {
  readonly key: string;
  readonly valueAt: number;
}

/** Hashes an ASCII key so that letter case makes no difference. It may read three bytes past the end. */
function hashAt(view: DataView, start: number, length: number): number {
  let hash = length;
  for (; length > 0; start += 4, length -= 4) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ (wordAt(view, start, length) | 0x20202020), 0x9e3779b1);
  }
  return hash;
}

function wordAt(view: DataView, at: number, length: number): number {
  const word = view.getInt32(at, true);
  return length >= 4 ? word : word & ~(-1 << (length << 3));
}

/** Finds the members of an object that are fields of one ROW type, without making strings of their keys. */
export class FieldFinder {
  /** By field, the near misses since `takeNearMisses` was last called. */
  nearMisses: Map<number, NearMiss> | undefined = undefined;

  /** What followed the opening brace and each field last time. Records of one writer mostly repeat it. */
  private readonly leads: (Lead | undefined)[];
  private leadCount = 0;
  private readonly spareLead = new Lead();

  private readonly byName: Map<string, number>;
  private readonly byLowerCase = new Map<string, number>();
  /** A hash table with open addressing. Its slots hold fields, or `Unknown` where they are free. */
  private readonly slots: Int32Array;
  private readonly shift: number;
  /** By field: its hash, the length of its name, and where in `spellings` the name starts. */
  private readonly entries: Int32Array;
  private readonly spellings: DataView;

  /**
   * `depth` counts the objects and arrays that the fields' values lie in. `onOtherKey` hears of each key that is no
   * field, though not each time that it comes.
   */
  constructor(
    private readonly names: readonly string[],
    private readonly depth: number,
    private readonly onOtherKey: ((key: string, isNearMiss: boolean) => void) | undefined,
  ) {
    this.leads = new Array<Lead | undefined>(names.length + 1).fill(undefined);
    this.byName = new Map(names.map((name, field) => [name, field]));
    this.shift = Math.clz32(names.length * 4 + 1);
    this.slots = new Int32Array(2 ** (32 - this.shift)).fill(NoField.Unknown);
    this.entries = new Int32Array(names.length * 3);
    const spelled = Buffer.from(`${names.join('')}    `);
    this.spellings = new DataView(spelled.buffer, spelled.byteOffset, spelled.length);

    let start = 0;
    names.forEach((name, field) => {
      const lowerCase = name.toLowerCase();
      this.byLowerCase.set(lowerCase, this.byLowerCase.has(lowerCase) ? NoField.Unknown : field);
      const length = Buffer.byteLength(name);
      const hash = hashAt(this.spellings, start, length);
      this.entries.set([hash, length, start], field * 3);
      start += length;
      let slot = hash >>> this.shift;
      while (this.slots[slot] >= 0) slot = (slot + 1) & (this.slots.length - 1);
      this.slots[slot] = field;
    });
  }

  /**
   * Goes on from just after the value of the field `previous`, or after the opening brace if that is -1, past members
   * that are no fields. Gives the next field, with the scanner's position at its value, or `End`, with the position
   * after the closing brace, or `Fault`.
   */
  next(scanner: Scanner, start: number, previous: number): number {
    // This loop is most of the work on a wide record. It spells out the usual cases of `Lead.matches` and `skipValue`,
    // as the engine inlines only so much, and `| 0` keeps the positions in registers.
    const { view } = scanner;
    let lead = (this.leads[previous + 1] ??= new Lead());
    for (let at = start | 0; ; lead = lead.following ?? this.addLead(lead)) {
      const { length, middleAt } = lead;
      let { field } = lead;
      if (
        (middleAt >= 0 &&
          view.getFloat64(at, true) === lead.head &&
          view.getFloat64((at + middleAt) | 0, true) === lead.middle &&
          view.getFloat64((at + length - 8) | 0, true) === lead.tail &&
          view.getUint8((at + length) | 0) > Byte.Space) ||
        lead.matches(scanner, at)
      ) {
        at = (at + length) | 0;
      } else {
        field = this.readLead(scanner, at, previous < 0 && at === start, lead);
        if (field < NoField.Unknown) return field;
        at = scanner.position | 0;
      }
      if (field >= 0) {
        scanner.position = at;
        return field;
      }
      const byte = view.getUint8(at);
      if (byte === Byte.Quote) {
        const stop = skipPlainText(view, at + 1);
        at = view.getUint8(stop) === Byte.Quote ? stop + 1 : skipString(scanner, at) | 0;
      } else {
        at = byte <= Byte.Nine ? skipNumber(scanner, at) | 0 : skipValue(scanner, at, this.depth) | 0;
      }
      if (at < 0) return NoField.Fault;
    }
  }

  private addLead(last: Lead): Lead {
    return (last.following = this.leadCount++ < maxLeads ? new Lead() : this.spareLead);
  }

  /** Reads up to the next value the long way, and has `lead` learn the text. */
  private readLead(scanner: Scanner, start: number, isFirst: boolean, lead: Lead): number {
    const { bytes, view } = scanner;
    let at = skipSpace(scanner, start);
    if (bytes[at] === Byte.CloseObject) {
      scanner.position = at + 1;
      return NoField.End;
    }
    if (!isFirst) {
      if (bytes[at] !== Byte.Comma) return NoField.Fault;
      at = skipSpace(scanner, at + 1);
    }
    if (bytes[at] !== Byte.Quote) return NoField.Fault;

    const stop = skipPlainText(view, at + 1);
    let field = bytes[stop] === Byte.Quote ? this.lookUp(view, at + 1, stop - at - 1) : undefined;
    let key: string | undefined;
    if (field === undefined) {
      if ((key = readString(scanner, at)) === undefined) return NoField.Fault;
      field = this.byName.get(key) ?? NoField.Unknown;
    }
    const valueAt = (scanner.position = skipColon(scanner, key === undefined ? stop + 1 : scanner.position));
    if (valueAt < 0) return NoField.Fault;
    const isNearMiss = field < 0 && key !== undefined && this.noteNearMiss(key, valueAt);
    if (!isNearMiss) lead.learn(scanner, start, valueAt, field);
    if (field < 0) this.onOtherKey?.(key ?? scanner.ascii(at + 1, stop), isNearMiss);
    return field;
  }

  private noteNearMiss(key: string, valueAt: number): boolean {
    const field = this.byLowerCase.get(key.toLowerCase()) ?? NoField.Unknown;
    if (field >= 0) (this.nearMisses ??= new Map()).set(field, { key, valueAt });
    return field >= 0;
  }

  takeNearMisses(): ReadonlyMap<number, NearMiss> | undefined {
    const { nearMisses } = this;
    this.nearMisses = undefined;
    return nearMisses;
  }

  /** Takes the near misses, and tells whether one of them is for a field that has no value. */
  missedByCase(values: readonly unknown[]): boolean {
    for (const field of this.takeNearMisses()?.keys() ?? []) if (values[field] === undefined) return true;
    return false;
  }

  /** Stops noting near misses for a field, once they have been warned of. */
  ignoreCaseOf(field: number): void {
    this.byLowerCase.delete(this.names[field].toLowerCase());
  }

  /** Undefined if the key has a field's hash but not its spelling, as a near miss does. */
  private lookUp(view: DataView, start: number, length: number): number | undefined {
    const { slots, entries } = this;
    const hash = hashAt(view, start, length);
    for (let slot = hash >>> this.shift; ; slot = (slot + 1) & (slots.length - 1)) {
      const field = slots[slot];
      if (field < 0) return NoField.Unknown;
      if (entries[field * 3] !== hash) continue;
      if (entries[field * 3 + 1] !== length) return undefined;
      for (let name = entries[field * 3 + 2]; length > 0; start += 4, name += 4, length -= 4) {
        if (wordAt(view, start, length) !== wordAt(this.spellings, name, length)) return undefined;
      }
      return field;
    }
  }
}
