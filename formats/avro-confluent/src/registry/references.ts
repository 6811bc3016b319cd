import { quote } from '@rowcast/core';
import type { Entry } from './answers.js';
import { contextOf } from './subjects.js';

interface ReferenceSource {
  fetch(subject: string, version: number): Promise<Entry>;
  warn(message: string): void;
}

export function describeVersion(subject: string, version: number): string {
  return `version ${version} of ${quote(subject, 200)}`;
}

/**
 * The text of the schemas that `root` needs, each after its own. As in Confluent's Java client, a subject without a
 * context takes its referrer's, and of two references with one name the first counts, going depth first.
 */
export async function resolveReferences(root: Entry, rootContext: string, source: ReferenceSource): Promise<string[]> {
  const texts: string[] = [];
  const targetsByName = new Map<string, string>();
  const targets = new Set<string>();

  async function follow(referrer: Entry, askedContext: string): Promise<void> {
    const context = contextOf(referrer.subject) || askedContext;
    for (const reference of referrer.references) {
      const subject = contextOf(reference.subject) ? reference.subject : context + reference.subject;
      const target = `${reference.version} ${subject}`;
      const { name = target } = reference;
      const first = targetsByName.get(name) ?? target;
      targetsByName.set(name, first);
      if (first !== target) {
        const ignored = describeVersion(subject, reference.version);
        source.warn(`references reach ${quote(name, 200)} twice. The first counts, and ${ignored} is ignored.`);
      } else if (!targets.has(target)) {
        targets.add(target);
        const entry = await source.fetch(subject, reference.version);
        await follow(entry, contextOf(subject));
        texts.push(entry.text);
      }
    }
  }

  await follow(root, rootContext);
  return texts;
}
