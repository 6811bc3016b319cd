import { DefinitionError } from '../errors.js';
import { escapeControls } from '../text.js';
import type { TableOptions } from './option-spec.js';

/** One option as the user wrote it, beside the bare key that its reader knows it by. */
export interface GivenOption {
  readonly key: string;
  readonly written: string;
  readonly value: string;
  /** True if it wins over other spellings of its option, as one from `--set` does. */
  readonly overrides?: boolean;
}

export function showKey(key: string): string {
  return `'${escapeControls(key)}'`;
}

/** Of several spellings of one option, the one to use. They must agree, unless one overrides. */
export function agreedOption(spellings: readonly GivenOption[]): GivenOption | undefined {
  const overriding = spellings.findLast(({ overrides }) => overrides);
  if (overriding) return overriding;
  const [first] = spellings;
  const other = spellings.find(({ value }) => value !== first.value);
  if (!other) return first;
  throw new DefinitionError({
    reason: `${showKey(first.written)} and ${showKey(other.written)} are one option, but their values differ`,
    fix: 'Remove one of them.',
  });
}

/** A table's options. Table, formats and connector each take their keys, and what nobody takes is unknown. */
export class OptionBag {
  /** True for a table in Flink's legacy style, which takes keys in any letter case. */
  readonly isLegacy: boolean;
  private readonly remaining = new Map<string, Pick<GivenOption, 'value' | 'overrides'>>();

  constructor(own: TableOptions, overriding: TableOptions = {}) {
    const options = { ...own, ...overriding };
    this.isLegacy = Object.keys(options).some((key) => key.toLowerCase() === 'connector.type');
    for (const [key, value] of Object.entries(options)) {
      if (value === undefined) continue;
      if (!['string', 'number', 'boolean', 'bigint'].includes(typeof value)) {
        throw new DefinitionError({ reason: `the value of ${showKey(key)} is not text, a number or a boolean` });
      }
      this.remaining.set(this.isLegacy ? key.toLowerCase() : key, {
        value: String(value),
        overrides: Object.hasOwn(overriding, key),
      });
    }
  }

  /** Takes one option that has several spellings. */
  take(spellings: readonly string[]): GivenOption | undefined {
    return agreedOption(this.takeWhere((written) => (spellings.includes(written) ? spellings[0] : undefined)));
  }

  /** Takes every option for which `bareKey` gives a key. */
  takeWhere(bareKey: (written: string) => string | undefined): GivenOption[] {
    const taken: GivenOption[] = [];
    for (const [written, given] of this.remaining) {
      const key = bareKey(written);
      if (key === undefined) continue;
      this.remaining.delete(written);
      taken.push({ key, written, ...given });
    }
    return taken;
  }
}
