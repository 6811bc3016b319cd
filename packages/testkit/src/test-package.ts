import { type FormatFactory, FormatRegistry } from '@rowcast/core';
import { readManifest } from '@rowcast/core/internal';
import { exec } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { type ConformanceReport, reportOf, runCheck } from './report.js';
import { type ConformanceOptions, silentLogger } from './subject.js';
import { testFormat } from './test-format.js';

async function packedFiles(folder: string): Promise<string[]> {
  // Only npm knows all of its rules for `files` and the ignore files.
  const { stdout } = await promisify(exec)('npm pack --dry-run --json --ignore-scripts', {
    cwd: folder,
    maxBuffer: 2 ** 26,
  });
  // npm 10 runs `prepare` in spite of the flag, and what that prints comes first.
  const [{ files }] = JSON.parse(stdout.slice(stdout.search(/^\[\r?$/m))) as [{ files: { path: string }[] }];
  return files.map((file) => path.join(folder, file.path));
}

/** Checks the manifest of the built package in `folder`, and runs the suite on each format that it announces. */
export async function testFormatPackage(
  folder: string,
  options: ConformanceOptions = {},
): Promise<ConformanceReport[]> {
  const root = path.resolve(folder);
  const { entries, problems } = readManifest(root);
  const formats = entries.filter(({ service }) => service === 'FormatFactory');
  const manifest = await runCheck('the manifest is valid', () => {
    if (problems.length > 0) throw new Error(problems.join('; '));
    if (formats.length === 0) throw new Error('package.json lists nothing under "rowcast"."services"."FormatFactory"');
  });
  if (formats.length === 0) return [reportOf(root, [manifest])];

  const registry = await FormatRegistry.discover({ cwd: root, logger: silentLogger, services: options.services });
  const reports = [];
  let packed: Promise<string[]> | undefined;
  for (const entry of formats) {
    let factory: FormatFactory | undefined;
    const checks = [
      manifest,
      await runCheck('the module loads and agrees with the manifest', async () => {
        factory = await registry.loadFormat(entry.identifier, entry).catch((cause: Error) => {
          if (!cause.message.includes('asks for the service')) throw cause;
          throw new Error(`${cause.message} To test it, call testFormatPackage(dir, { services }).`, { cause });
        });
      }),
      await runCheck('the module is among the packed files', async () => {
        if ((await (packed ??= packedFiles(root))).includes(entry.module)) return;
        throw new Error(`npm would leave out ${path.relative(root, entry.module)}; build it, and list it in "files"`);
      }),
      ...(factory ? (await testFormat(factory, options)).checks : []),
    ];
    reports.push(reportOf(`${entry.identifier}, version ${entry.version}, from ${entry.package}`, checks));
  }
  return reports;
}
