import type { FormatFactory, OptionSpecs } from '@rowcast/core';
import { recordOptions } from '../records/record-options.js';
import { loadParts } from './on-demand.js';
import type { ValueFormat } from './value-format.js';

const charsetOption = {
  type: 'string',
  doc: 'The character set of the bytes, such as `windows-1252` or `GBK`. UTF-8, if not set.',
} as const;

/**
 * Makes a whole format from a library that turns bytes into JavaScript values and back. It reads and writes every type
 * as the json format does, infers columns and lays out files. A row that the library would change is refused.
 */
export function defineValueFormat<const Specs extends OptionSpecs = Record<never, never>>(
  definition: ValueFormat<Specs>,
): FormatFactory<Specs> {
  const format = definition as ValueFormat<OptionSpecs>;
  const { identifier, version, supportedTypes, binary = false, encode, files = {} } = format;
  if (typeof format.decode !== 'function') throw new TypeError(`the format '${identifier}' has no function decode`);
  if (binary && files.framing === 'lines')
    throw new TypeError(`the format '${identifier}' is binary, so it has no lines`);
  const factory: FormatFactory = {
    identifier,
    version,
    supportedTypes,
    supportsSchemaDerivation: true,
    exactRows: true,
    options: { ...(binary ? {} : { charset: charsetOption }), ...recordOptions, ...format.options },
    files: {
      binary,
      extension: files.extension,
      recognize: files.recognize,
      createReader: async (context) => (await loadParts()).createReader(format, context),
      createWriter: encode && (async (context) => (await loadParts()).createWriter(format, context)),
    },
    createDeserializer: async (context) => (await loadParts()).createDeserializer(format, context),
    createSerializer: encode && (async (context) => (await loadParts()).createSerializer(format, context)),
    inferSchema: async (sample, context) => (await loadParts()).inferSchema(format, sample, context),
  };
  return factory as FormatFactory<Specs>;
}
