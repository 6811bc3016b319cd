export interface Token {
  readonly kind: 'space' | 'comment' | 'string' | 'word' | 'symbol';
  readonly text: string;
  readonly offset: number;
}

// The opening of a hint is left as a symbol, so that the options inside it are seen.
const token =
  /(?<space>\s+)|(?<comment>--[^\r\n]*|\/\*(?!\+)[^]*?(?:\*\/|$))|(?<string>(?:'[^']*'?)+)|(?<word>[\p{L}\p{M}\p{N}_$]+|`[^`]*`?)|\/\*\+|\*\/|[^]/gu;

/** Splits text without regard to the grammar, for work on text that may not parse. */
export function* tokensOf(text: string): Generator<Token> {
  for (const match of text.matchAll(token)) {
    const kind = (['space', 'comment', 'string', 'word'] as const).find((name) => match.groups?.[name] !== undefined);
    yield { kind: kind ?? 'symbol', text: match[0], offset: match.index };
  }
}

export const isBlank = ({ kind }: Token): boolean => kind === 'space' || kind === 'comment';
