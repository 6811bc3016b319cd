import { patternMatcher } from '@rowcast/codec';
import { DefinitionError, quote } from '@rowcast/core';
import type { ClientOptions } from './specs.js';

/** The topics that `topic` or `topic-pattern` stands for. */
export interface TopicChoice {
  /** Undefined for a pattern. */
  readonly names: readonly string[] | undefined;
  /** The topic, if just one is named. */
  readonly only: string | undefined;
  /** Loads what matches a pattern. It must have finished before `accepts` is called. */
  prepare(): Promise<void>;
  accepts(name: string): boolean;
}

const LEGAL_NAME = /^(?!\.\.?$)[\w.-]{1,249}$/;
/** What Java's patterns have, and JavaScript's would quietly read as plain letters. */
const JAVA_ONLY_SYNTAX = /\\[AEGhHpPQRXzZ]|&&/;

const MAX_REMEMBERED_NAMES = 10_000;

export const anyTopic: TopicChoice = {
  names: undefined,
  only: undefined,
  async prepare() {},
  accepts: (name) => LEGAL_NAME.test(name),
};

export function topicChoice({
  topic,
  'topic-pattern': pattern,
}: Pick<ClientOptions, 'topic' | 'topic-pattern'>): TopicChoice {
  if (topic?.length && pattern === undefined) return namedTopics(topic);
  if (pattern !== undefined && topic === undefined) return matchingTopics(pattern);
  throw new DefinitionError({ reason: "exactly one of 'topic' and 'topic-pattern' must be set" });
}

export function namedTopics(listed: readonly string[]): TopicChoice {
  const illegal = listed.find((name) => !LEGAL_NAME.test(name));
  if (illegal !== undefined) {
    const fix = 'A name has up to 249 letters, digits, dots, underscores and hyphens, and ";" goes between names.';
    throw new DefinitionError({ reason: `${quote(illegal)} cannot be the name of a topic`, fix });
  }
  const names = new Set(listed);
  return {
    names: [...names],
    only: names.size === 1 ? listed[0] : undefined,
    async prepare() {},
    accepts: (name) => names.has(name),
  };
}

export function matchingTopics(pattern: string): TopicChoice {
  let whole: RegExp;
  try {
    if (JAVA_ONLY_SYNTAX.test(pattern)) throw new Error('Java only');
    whole = new RegExp(`^(?:${new RegExp(pattern).source})$`);
  } catch (cause) {
    throw new DefinitionError({
      reason: `'topic-pattern' ${quote(pattern)} is no JavaScript regular expression`,
      cause,
    });
  }
  let matches: ((name: string) => boolean) | undefined;
  // A sink asks for every row, and mostly about the same few topics.
  const accepted = new Set<string>();
  return {
    names: undefined,
    only: undefined,
    async prepare() {
      matches ??= await patternMatcher(whole, "'topic-pattern'");
    },
    accepts(name) {
      if (accepted.has(name)) return true;
      if (!LEGAL_NAME.test(name) || !matches!(name)) return false;
      if (accepted.size < MAX_REMEMBERED_NAMES) accepted.add(name);
      return true;
    },
  };
}
