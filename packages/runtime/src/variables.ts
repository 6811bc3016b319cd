import { DefinitionError, quote, type TableOptions } from '@rowcast/core';

export type Variables = Readonly<Record<string, string | undefined>>;

const variableReference = /\$(\$?)\{([A-Za-z_]\w*)\}/g;

/** Replaces each `${NAME}` in the values. `$${NAME}` stands for the text `${NAME}`. */
export function expandVariables(options: TableOptions, variables: Variables): TableOptions {
  const expand = (key: string, text: string): string =>
    text.replace(variableReference, (reference, escaped: string, name: string) => {
      if (escaped) return reference.slice(1);
      const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
      if (value !== undefined) return value;
      throw new DefinitionError({
        reason: `the option ${quote(key)} needs the environment variable ${name}, which is not set`,
        fix: `Set it, or write $${reference} to mean that very text.`,
      });
    });
  return Object.fromEntries(
    Object.entries(options).map(([key, value]) => [key, typeof value === 'string' ? expand(key, value) : value]),
  );
}

/** The option value that `expandVariables` turns into exactly this text. */
export function escapeVariables(text: string): string {
  return text.replace(/\$\{[A-Za-z_]\w*\}/g, '$$$&');
}
