// Compiles the grammar, so that no parser generator is needed at run time. The build imports this file.
import { createHash } from 'node:crypto';
import fs from 'node:fs';

const grammarFile = new URL('src/syntax/grammar.peggy', import.meta.url);
const parserFile = new URL('src/syntax/grammar.generated.ts', import.meta.url);

/** Defines each rule that the grammar names in capitals as that keyword, in any letter case. */
function keywordRules(peggy, grammar) {
  const keywords = new Set();
  const collect = peggy.compiler.visitor.build({
    rule_ref: ({ name }) => /^[A-Z][A-Z_]+$/.test(name) && keywords.add(name),
  });
  collect(peggy.parser.parse(grammar));
  return [...keywords].map((word) => `${word} "${word}" = "${word}"i !WordPart _ { return '${word}'; }`).join('\n');
}

const grammar = fs.readFileSync(grammarFile, 'utf8');
const digest = createHash('sha256')
  .update(grammar)
  .update(fs.readFileSync(new URL(import.meta.url)));
const header = `// @ts-nocheck\n// Generated from grammar.peggy (${digest.digest('hex')}).\n`;

if (!fs.existsSync(parserFile) || !fs.readFileSync(parserFile, 'utf8').startsWith(header)) {
  const { default: peggy } = await import('peggy');
  const parser = peggy.generate(`${grammar}\n${keywordRules(peggy, grammar)}\n`, {
    output: 'source',
    format: 'es',
    allowedStartRules: ['Script', 'ColumnsAlone', 'ExpressionAlone'],
  });
  fs.writeFileSync(parserFile, header + parser);
}
