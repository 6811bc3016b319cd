import { Code, type Variable } from './code.js';
import { withoutComments } from './comments.js';

export interface RenderedCode {
  /** Expects the array `references` in scope. */
  readonly source: string;
  readonly references: readonly unknown[];
}

/** Spells out every name, and declares those that stand for outside values. */
export function render(code: Code): RenderedCode {
  const variables = new Map<Variable, string>();
  const referenced = new Map<unknown, string>();
  const uses = new Map<string, number>();

  // Names written in templates have no `$`, so these cannot clash with them, nor with a keyword.
  const freshName = (hint: string): string => {
    const stem = hint
      .replace(/\W+/g, '_')
      .replace(/^(?=\d|$)/, '_')
      .slice(0, 40);
    const count = (uses.get(stem) ?? 0) + 1;
    uses.set(stem, count);
    return `${stem}$${count}`;
  };
  const nameIn = <Key>(names: Map<Key, string>, key: Key, hint: string): string => {
    const name = names.get(key) ?? freshName(hint);
    names.set(key, name);
    return name;
  };

  let body = '';
  // A stack in place of recursion: a long chain of expressions nests as deep as it is long.
  const pending: (string | Variable | Code)[] = [code];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === 'string') body += part;
    else if (part instanceof Code) for (let i = part.parts.length - 1; i >= 0; i--) pending.push(part.parts[i]);
    else if (part.reference) body += nameIn(referenced, part.reference.value, part.hint);
    else body += nameIn(variables, part, part.hint);
  }

  const declarations = [...referenced.values()].map((name, index) => `const ${name} = references[${index}];\n`);
  return {
    source: `'use strict';\n${declarations.join('')}${withoutComments(body)}`,
    references: [...referenced.keys()],
  };
}

/** Indents by the brackets that end and start lines. Literals never span lines, so none is disturbed. */
export function indent(source: string): string {
  let depth = 0;
  const lines = source.split('\n').flatMap((untrimmed) => {
    const line = untrimmed.trim();
    if (line === '') return [];
    if (/^[)\]}]/.test(line)) depth = Math.max(0, depth - 1);
    const indented = '  '.repeat(depth) + line;
    if (/[([{]$/.test(line)) depth++;
    return [indented];
  });
  return lines.join('\n');
}
