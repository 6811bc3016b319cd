import { classifyError, DefinitionError, errorDetails, type FormatFactory } from '@rowcast/core';
import type { Session } from '@rowcast/runtime/internal';
import { type AdHocTable, type Origin, tableIn } from './ad-hoc-table.js';
import { sampleParts, Sampler } from './sampler.js';
import { parseSettings } from './settings.js';

export interface InputFlags {
  readonly format?: string;
  readonly set?: readonly string[];
  readonly sampleSize: string;
}

const HEAD_BYTES = 4096;
const certainties = [undefined, 'possible', 'likely', 'certain'];

async function readHead(session: Session, table: AdHocTable): Promise<Uint8Array> {
  const sample = await (await Sampler.of(session, table)).take(HEAD_BYTES);
  return sampleParts(sample).find((part) => part.length > 0) ?? new Uint8Array();
}

/** Asks each format whether the input is its own, and takes the surest. */
async function recognizeFormat(
  session: Session,
  origin: Origin,
  settings: AdHocTable['settings'],
): Promise<FormatFactory> {
  const { registry, logger } = session;
  const { extension } = origin;
  const identifiers = new Set((await registry.listFormats()).map(({ identifier }) => identifier));
  // An extension that is a format's very name needs no other format loaded.
  if (identifiers.has(extension)) return registry.loadFormat(extension);

  // Text arrives transcoded and binary as it is, so there are two heads at most.
  const heads = new Map<boolean, Uint8Array>();
  const refusals: unknown[] = [];
  let best: { factory: FormatFactory; rank: number; head: Uint8Array } | undefined;
  for (const identifier of identifiers) {
    const factory = await registry.loadFormat(identifier).catch((error) => logger.debug(errorDetails(error).reason));
    if (!factory?.files?.recognize) continue;
    const binary = Boolean(factory.files.binary);
    try {
      const head = heads.get(binary) ?? (await readHead(session, tableIn(origin, factory, settings)));
      heads.set(binary, head);
      const rank = certainties.indexOf(factory.files.recognize({ extension, head }));
      if (rank > (best?.rank ?? 0)) best = { factory, rank, head };
      if (rank === certainties.length - 1) break;
    } catch (error) {
      if (classifyError(error) === 'outage') throw error;
      // The settings, or the bytes, may suit another format.
      refusals.push(error);
    }
  }
  if (best?.head.length) logger.info(`no --format is given, so the input is read as ${best.factory.identifier}`);
  if (best) return best.factory;
  // The connector may know what the file is, such as a workbook. A setting is to blame only if it suits no format.
  const refusal = heads.size === 0 ? refusals.at(-1) : refusals.find((error) => classifyError(error) === 'data');
  const fix = `Give --format, as one of: ${[...identifiers].join(', ')}.`;
  throw refusal ?? new DefinitionError({ reason: 'the format of the input is not recognised', fix });
}

/** The table on `origin` in the format that the flags name, or else in the one that it looks like. */
export async function chooseFormat(session: Session, origin: Origin, flags: InputFlags): Promise<AdHocTable> {
  const { format: current, 'format.type': legacy, ...settings } = parseSettings(flags.set);
  const identifier = flags.format ?? current ?? legacy;
  if (identifier === undefined) return tableIn(origin, await recognizeFormat(session, origin, settings), settings);
  const { 'format.package': name, 'format.property-version': version } = settings;
  const choice = { package: name, version: /^\d+$/.test(version) ? Number(version) : undefined };
  return tableIn(origin, await session.registry.loadFormat(identifier, choice), settings);
}
