// Records what a build was made from, so that tests can refuse one that is out of date.
import fs from 'node:fs';
import path from 'node:path';
import { fingerprint, root, rootPackage, workspacePackages } from './workspace.mjs';

const stamp = path.join(root, '.cache/built-from');

function filesAt(entry) {
  if (!fs.statSync(entry, { throwIfNoEntry: false })?.isDirectory()) return [entry];
  return fs.readdirSync(entry).flatMap((name) => filesAt(path.join(entry, name)));
}

function sourceFingerprint() {
  const inputs = [rootPackage, ...workspacePackages].flatMap(({ directory, manifest }) =>
    ['package.json', 'src', 'generate.mjs', ...manifest.files.filter((entry) => entry !== 'dist')].map((entry) =>
      path.join(directory, entry),
    ),
  );
  return fingerprint([...inputs, path.join(root, 'scripts'), path.join(root, 'pnpm-lock.yaml')].flatMap(filesAt));
}

/** Runs `build`. Only one that ends well leaves a stamp, and that is of the source as it was at the start. */
export async function withStamp(build) {
  const builtFrom = sourceFingerprint();
  fs.rmSync(stamp, { force: true });
  await build();
  fs.mkdirSync(path.dirname(stamp), { recursive: true });
  fs.writeFileSync(stamp, builtFrom);
}

export const isBuildFresh = () =>
  [stamp, path.join(root, 'dist')].every(fs.existsSync) && fs.readFileSync(stamp, 'utf8') === sourceFingerprint();
