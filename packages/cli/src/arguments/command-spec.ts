import type { Invocation } from '../invocation.js';

export interface FlagSpec {
  readonly about: string;
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  /** Its values come as a list. Of any other flag, the last one counts. */
  readonly repeats?: boolean;
  readonly choices?: readonly string[];
  readonly default?: string;
}

export type FlagSpecs = Readonly<Record<string, FlagSpec>>;

export interface CommandSpec {
  readonly about: string;
  /** Its one argument: `<name>` if it must be given, else `[name]`. */
  readonly argument: readonly [name: string, about: string];
  readonly flags?: FlagSpecs;
  /** Each flag that is given or has a default arrives under its name in camel case. */
  readonly action: (invocation: Invocation, argument: string | undefined, flags: never) => Promise<void>;
}

export type CommandSpecs = Readonly<Record<string, CommandSpec>>;

export const commonFlags: FlagSpecs = {
  plugin: {
    value: 'folder',
    repeats: true,
    about: 'a package of formats or connectors that package.json does not list',
  },
  debug: { about: 'shows stack traces and debug messages' },
  version: { short: 'V', about: "prints rowcast's version" },
  help: { short: 'h', about: 'prints this help' },
};
