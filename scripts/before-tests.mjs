// Vitest's global set-up. The packages' own tests run on the source, and those in test/ on the build.
import path from 'node:path';
import { isBuildFresh } from './build-stamp.mjs';
import { generateSources, root } from './workspace.mjs';

export async function setup({ vitest }) {
  await generateSources();
  const needsBuild = vitest.state.getPaths().some((file) => path.relative(root, file).startsWith(`test${path.sep}`));
  if (needsBuild && !isBuildFresh()) {
    throw new Error(
      'The build is missing, or older than the source. Run `npm run build` or `node scripts/bundle.mjs`.',
    );
  }
}
