// Bundles each package into its dist/, then stages the packages under the root's dist/node_modules, which lets the
// root install from a tarball or a git URL without a `workspace:` dependency.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inFunctionScope } from './function-scope.mjs';
import { root, rootPackage, workspacePackages } from './workspace.mjs';

function entryPoints({ directory, manifest }) {
  const built = [
    ...Object.values(manifest.exports).map((entry) => entry.default),
    ...Object.values(manifest.bin ?? {}),
  ];
  return built
    .filter(Boolean)
    .map((file) => path.join(directory, 'src', `${path.basename(file, '.js')}.ts`))
    .filter((file) => fs.existsSync(file));
}

/** Two small CommonJS packages are bundled, with their licences, as the first import of CommonJS adds a tenth to the command's start. */
function inlining({ directory, manifest }) {
  const names = ['fastest-levenshtein', 'fast-json-stable-stringify'].filter((name) => manifest.dependencies?.[name]);
  if (directory === root || names.length === 0) return {};
  const folderOf = (name) => fs.realpathSync(path.join(directory, 'node_modules', name));
  const licenceOf = (name) => {
    const file = fs.readdirSync(folderOf(name)).find((entry) => /^licen[cs]e/i.test(entry));
    return `/*! ${name}\n${fs.readFileSync(path.join(folderOf(name), file), 'utf8')}*/`;
  };
  return {
    alias: Object.fromEntries(names.map((name) => [name, folderOf(name)])),
    footer: { js: names.map(licenceOf).join('\n') },
  };
}

async function bundlePackage(pack) {
  const generator = path.join(pack.directory, 'generate.mjs');
  if (fs.existsSync(generator)) await import(pathToFileURL(generator).href);
  const outdir = path.join(pack.directory, 'dist');
  fs.rmSync(outdir, { recursive: true, force: true });
  fs.mkdirSync(outdir);
  await build({
    entryPoints: entryPoints(pack),
    outdir,
    absWorkingDir: root,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    // The root tsconfig maps package names to sources, which would copy one package into another.
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true, useDefineForClassFields: true } },
    ...inlining(pack),
    logLevel: 'warning',
  });
  if (pack.folder === 'packages/codec' || pack.folder.startsWith('formats/')) {
    const entry = path.join(outdir, 'index.js');
    fs.writeFileSync(entry, inFunctionScope(fs.readFileSync(entry, 'utf8')));
  }
  const declarations = path.join(root, '.cache/types', pack.folder, 'src');
  if (fs.existsSync(declarations)) fs.cpSync(declarations, outdir, { recursive: true });
}

function stage({ directory, manifest }) {
  const target = path.join(root, 'dist/node_modules', manifest.name);
  for (const entry of manifest.files) {
    fs.cpSync(path.join(directory, entry), path.join(target, entry), { recursive: true });
  }
  // The root declares the third-party packages, and the staged ones find each other side by side.
  const staged = Object.fromEntries(Object.entries(manifest).filter(([field]) => !/dependencies/i.test(field)));
  fs.writeFileSync(path.join(target, 'package.json'), `${JSON.stringify(staged, null, 2)}\n`);
}

await Promise.all([rootPackage, ...workspacePackages].map(bundlePackage));
workspacePackages.forEach(stage);
