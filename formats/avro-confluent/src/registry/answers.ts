import { OutageError } from '@rowcast/core';
import type { Answer } from './http.js';

/** What a registry says about an id, or about a version of a subject. */
export interface Entry {
  readonly type: string;
  readonly text: string;
  /** With its context. Only newer registries tell it for an id. */
  readonly subject: string | undefined;
  readonly references: readonly { readonly name?: string; readonly subject: string; readonly version: number }[];
}

/** Throws an OutageError if the answer holds none. */
export function entryIn(answer: Answer): Entry {
  const { schema, schemaType, subject, references } = answer.body;
  if (answer.status !== 200 || typeof schema !== 'string') throw unexpected(answer);
  return {
    type: String(schemaType ?? 'AVRO'),
    text: schema,
    subject: textOrNothing(subject),
    references: (Array.isArray(references) ? references : []).map((reference) => {
      const { name, subject, version } = { ...reference } as Record<string, unknown>;
      if (typeof subject !== 'string' || typeof version !== 'number') throw unexpected(answer);
      return { name: textOrNothing(name), subject, version };
    }),
  };
}

function textOrNothing(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** Only the registry's own codes count. A plain 404 comes from a wrong address, and would condemn every record. */
export function isNotFound({ status, body }: Answer): boolean {
  return status === 404 && /^404\d\d$/.test(String(body.error_code));
}

export function unexpected({ address, summary }: Answer): OutageError {
  return new OutageError({
    reason: `${address} does not answer as a schema registry does (${summary})`,
    fix: "Check 'url', and its path if the registry has one.",
  });
}
