import { DefinitionError } from '@rowcast/core';

/** Reads the values of `--set`. The last for a key wins. */
export function parseSettings(settings: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    settings.map((setting, index) => {
      const equals = setting.indexOf('=');
      if (equals > 0) return [setting.slice(0, equals).trim(), setting.slice(equals + 1)];
      // The text is not shown, as it may be a secret that has come apart from its key.
      throw new DefinitionError({ reason: `--set number ${index + 1} is not of the form key=value` });
    }),
  );
}
