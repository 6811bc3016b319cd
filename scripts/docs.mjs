// Fills the option tables of the manual from the built option specs: `node scripts/docs.mjs [--check] [PAGE...]`.
// A table lies between `<!-- options: WHAT -->` and `<!-- /options -->`. WHAT is `format ID`, `format ID beyond ID`,
// `connector ID`, `metadata ID`, `table`, `limits` or `choice`.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import prettier from 'prettier';
import { escapeControls, FormatRegistry } from '../dist/index.js';
import * as core from '../packages/core/dist/internal.js';
import { root } from './workspace.mjs';

const { values, positionals } = parseArgs({ options: { check: { type: 'boolean' } }, allowPositionals: true });
const registry = await FormatRegistry.discover({ cwd: root });
const loadConnector = (identifier) => registry.load('ConnectorFactory', identifier, {}, 'connector.');

const code = (text) => `\`${escapeControls(String(text))}\``;

function table(header, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

function optionTable(specs = {}, inherited = {}) {
  const rows = Object.entries(specs)
    .filter(([key, spec]) => spec.doc !== inherited[key]?.doc)
    .map(([key, spec]) => {
      const fallback = [spec.default ?? []].flat().join(';');
      const aliases = spec.aliases?.length ? ` Also ${spec.aliases.map(code).join(', ')}.` : '';
      return [
        code(spec.type === 'map' ? `${key}.*` : key),
        spec.values?.map(code).join(spec.type === 'list' ? '; ' : ', ') ?? spec.type,
        spec.required ? 'required' : fallback && code(fallback),
        `${spec.doc}${aliases}`,
      ];
    });
  return table(['Option', 'Takes', 'Default', 'Meaning'], rows);
}

const tables = {
  table: () => optionTable(core.policyOptions),
  limits: () => optionTable(core.limitOptions),
  choice: () => optionTable(core.formatChoiceOptions),
  connector: async ([identifier]) => optionTable((await loadConnector(identifier)).options),
  async format([identifier, , base]) {
    return optionTable(
      (await registry.loadFormat(identifier)).options,
      base && (await registry.loadFormat(base)).options,
    );
  },
  async metadata([identifier]) {
    const specs = Object.entries((await loadConnector(identifier)).metadata);
    const rows = specs.map(([key, { type, writable, doc }]) => [code(key), code(type), writable ? 'yes' : '', doc]);
    return table(['Key', 'Type', 'Writable', 'Meaning'], rows);
  },
};

async function filled(file) {
  let text = fs.readFileSync(file, 'utf8');
  for (const [block, what] of text.matchAll(/^<!-- options: (.+?) -->[^]*?<!-- \/options -->/gm)) {
    const [kind, ...words] = what.split(' ');
    const content = await tables[kind](words);
    text = text.replace(block, () => `<!-- options: ${what} -->\n\n${content}\n\n<!-- /options -->`);
  }
  return prettier.format(text, { ...(await prettier.resolveConfig(file)), filepath: file });
}

const docs = path.join(root, 'docs');
const allPages = fs
  .readdirSync(docs, { recursive: true })
  .flatMap((name) => (name.endsWith('.md') ? path.join(docs, name) : []));
for (const file of positionals.length > 0 ? positionals : allPages) {
  const text = await filled(file);
  if (!values.check) fs.writeFileSync(file, text);
  else if (text !== fs.readFileSync(file, 'utf8')) {
    console.error(`${path.relative(root, file)} is out of date. Run \`npm run docs\`.`);
    process.exitCode = 1;
  }
}
