import type { InnerFormat } from '../spi/messages.js';

interface CommonSpec {
  /** One or two sentences, shown by `rowcast formats ID` and in generated docs. */
  readonly doc: string;
  readonly required?: boolean;
  /** Keeps the value out of every log and error. */
  readonly secret?: boolean;
  /** Other keys that mean the same, such as legacy ones. */
  readonly aliases?: readonly string[];
}

/**
 * Declares one option, as plain data. Validation, the static type of its value, help and docs follow from it.
 * Leave `default` out to learn whether the user set the option.
 */
export type OptionSpec = CommonSpec &
  (
    | { readonly type: 'string'; readonly default?: string }
    /** One character, or up to `max` of them. Each may be written as `\t` or `\u0001`. */
    | { readonly type: 'char'; readonly default?: string; readonly max?: number }
    | { readonly type: 'boolean'; readonly default?: boolean }
    | { readonly type: 'integer' | 'number'; readonly default?: number; readonly min?: number; readonly max?: number }
    /** Written as `500 ms` or `5 min`, and read as milliseconds; written as `16 MiB`, and read as bytes. */
    | { readonly type: 'duration' | 'size'; readonly default?: string }
    /** One of `values`, in any letter case. A format's `legacyDefault` holds in a table that has `connector.type`. */
    | {
        readonly type: 'choice';
        readonly values: readonly string[];
        readonly default?: string;
        readonly legacyDefault?: string;
      }
    /** Items with `;` between them, each one of `values` if those are given. */
    | { readonly type: 'list'; readonly values?: readonly string[]; readonly default?: readonly string[] }
    /** Every key below this one (`properties.group.id`), or `a:1,b:2` under the key itself. Empty if there is none. */
    | { readonly type: 'map' }
    /** Names another format, for a format around it. The keys below this one are that format's options. */
    | { readonly type: 'format'; readonly default?: string }
  );

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** The value that an option of this spec has once it is set. */
export type OptionValue<Spec> = Spec extends { type: 'boolean' }
  ? boolean
  : Spec extends { type: 'integer' | 'number' | 'duration' | 'size' }
    ? number
    : Spec extends { type: 'choice'; values: readonly (infer Choice)[] }
      ? Choice
      : Spec extends { type: 'list'; values: readonly (infer Item)[] }
        ? readonly Item[]
        : Spec extends { type: 'list' }
          ? readonly string[]
          : Spec extends { type: 'map' }
            ? Readonly<Record<string, string>>
            : Spec extends { type: 'format' }
              ? InnerFormat
              : string;

/** Parsed options under their bare keys, with defaults filled in. */
export type OptionValues<Specs extends OptionSpecs = OptionSpecs> = {
  readonly [Key in keyof Specs]: Specs[Key] extends { default: unknown } | { required: true } | { type: 'map' }
    ? OptionValue<Specs[Key]>
    : OptionValue<Specs[Key]> | undefined;
};

/** Options as a user gives them. Numbers and booleans are read as their text. */
export type TableOptions = Readonly<Record<string, string | number | boolean>>;
