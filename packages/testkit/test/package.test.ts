import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../test/support/folder.ts';
import { printReport, testFormatPackage } from '../src/index.ts';
import { withStatus } from './support.ts';

const source = `export default { identifier: 'a', version: 1, supportsSchemaDerivation: true, supportedTypes: ['INT'],
  createDeserializer: ({ schema }) => ({ deserialize(bytes, out) {
    if (bytes.length !== 2 || bytes[0] !== 35) throw new Error('it is no tagged byte');
    out.collect({ [schema.fields[0].name]: bytes[1] });
  } }) };`;
const examples = `export default { examples: [{ schema: 'n INT', message: '#A', rows: [{ n: 65 }] }] };`;

async function reportOn({ entry, files = ['lib'], settings = examples }) {
  const services = { FormatFactory: [{ identifier: 'a', version: 1, module: './lib/a.mjs', ...entry }] };
  const folder = temporaryFolder({
    'package.json': JSON.stringify({ name: 'a', version: '1.0.0', files, rowcast: { services } }),
    'lib/a.mjs': source,
    ...(settings && { 'rowcast.conformance.mjs': settings }),
  });
  return (await testFormatPackage(folder))[0];
}

test.each([
  [{}, []],
  [{ settings: examples.replace(/\{(.*)\};/, `(identifier) => identifier === 'a' && {$1};`) }, []],
  [{ files: ['README.md'] }, ['the module is among the packed files']],
  [{ entry: { version: 2 } }, ['the module loads and agrees with the manifest']],
  [{ entry: { version: 'one' } }, ['the manifest is valid']],
  [{ settings: 'export default [];' }, ['rowcast.conformance.mjs loads', 'at least one row is read']],
])('a package with %j fails %j', async (parts, failed) => {
  expect(withStatus(await reportOn(parts), 'failed')).toEqual(failed);
});

test('the author of a format that only reads is told how to give examples', async () => {
  expect(printReport(await reportOn({ settings: null }))).toMatch(
    /FAILED +at least one row is read: .*rowcast\.conformance\.mjs.*export default \{ examples/,
  );
});
