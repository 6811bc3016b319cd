import type { FormatFactory } from '@rowcast/core';
import { classifyError, errorDetails } from '@rowcast/core/internal';
import type { Session } from '@rowcast/runtime/internal';
import { type Origin, tableIn } from './ad-hoc-table.js';
import { sampleParts, Sampler } from './sampler.js';

const HEAD_BYTES = 4096;
const certainties = [undefined, 'possible', 'likely', 'certain'];

/** Asks each format whether the input is its own. Undefined if none says so. */
export async function recognizeFormat(
  session: Session,
  origin: Origin,
  settings: Readonly<Record<string, string>>,
): Promise<FormatFactory | undefined> {
  const { registry, logger } = session;
  const { extension } = origin;
  const identifiers = new Set((await registry.listFormats()).map(({ identifier }) => identifier));
  // An extension that is a format's very name needs no other format loaded.
  if (identifiers.has(extension)) return registry.loadFormat(extension);

  // Text arrives transcoded and binary as it is, so there are two heads at most.
  const heads = new Map<boolean, Uint8Array>();
  let best: { factory: FormatFactory; rank: number } | undefined;
  let firstRefusal: unknown;
  for (const identifier of identifiers) {
    const factory = await registry
      .loadFormat(identifier)
      .catch((error: unknown) => logger.debug(errorDetails(error).reason));
    if (!factory?.files?.recognize) continue;
    const binary = Boolean(factory.files.binary);
    try {
      if (!heads.has(binary)) {
        const sampler = await Sampler.of(session, tableIn(origin, factory, settings));
        heads.set(
          binary,
          sampleParts(await sampler.take(HEAD_BYTES)).find((part) => part.length > 0) ?? new Uint8Array(),
        );
      }
    } catch (error) {
      if (classifyError(error) === 'outage') throw error;
      // The settings, or the bytes, may suit another format.
      firstRefusal ??= error;
      continue;
    }
    const rank = certainties.indexOf(factory.files.recognize({ extension, head: heads.get(binary)! }));
    if (rank > (best?.rank ?? 0)) best = { factory, rank };
    if (rank === certainties.length - 1) break;
  }
  if (!best && heads.size === 0 && firstRefusal) throw firstRefusal;
  if (best) logger.info(`no --format is given, so the input is read as ${best.factory.identifier}`);
  return best?.factory;
}
