import { DefinitionError, loadCharset, type Charset, type TableFormat } from '@rowcast/core';
import type { LineRules } from './lines.js';
import type { Context } from './options.js';

/** A table's format as files use it: the connector deals with the charset, and the format sees only UTF-8. */
export interface FileFormat extends LineRules {
  readonly format: TableFormat;
  /** The charset that the table declares, if it does. */
  readonly charset: Charset | undefined;
}

async function declaredCharset({ format, options }: Context, formatDefault: unknown): Promise<Charset | undefined> {
  const ofTable = options.charset === undefined ? undefined : await loadCharset(options.charset);
  const name = format.options.charset;
  if (typeof name !== 'string') return ofTable;
  const ofFormat = await loadCharset(name);
  if (name === formatDefault) return ofTable ?? (ofFormat.isUtf8 ? undefined : ofFormat);
  if (!ofTable || ofTable.name.toLowerCase() === ofFormat.name.toLowerCase()) return ofFormat;
  throw new DefinitionError({
    reason: `'charset' is ${ofTable.name}, but the format's charset is ${ofFormat.name}`,
    fix: 'Set only one of them.',
  });
}

export function holdsText({ format, schema }: Context): boolean {
  const binary = format.factory.files?.binary;
  return !(typeof binary === 'function' ? binary(schema) : binary);
}

export async function fileFormat(context: Context): Promise<FileFormat> {
  const { format, options } = context;
  const keepBlankLines = format.factory.files?.keepBlankLines ?? false;
  if (!holdsText(context)) {
    if (options.charset === undefined) return { format, isText: false, keepBlankLines, charset: undefined };
    throw new DefinitionError({
      reason: `'charset' is set, but the files of the format ${format.factory.identifier} are not text`,
      fix: 'Remove the option.',
    });
  }
  const spec = format.factory.options?.charset;
  const formatDefault = spec && 'default' in spec ? spec.default : undefined;
  const charset = await declaredCharset(context, formatDefault);
  if (!charset) return { format, isText: true, keepBlankLines, charset };
  return {
    format: format.withOptions({ charset: formatDefault ? 'UTF-8' : undefined }),
    isText: true,
    keepBlankLines,
    charset,
  };
}

/** A charset that reads and writes any piece of a file alike, with no mark of its own. The default is UTF-8. */
export async function withByteOrder(charset: Charset | undefined): Promise<Charset> {
  if (!charset) return loadCharset('UTF-8');
  return /^UTF-(16|32)$/.test(charset.name) ? loadCharset(`${charset.name}BE`) : charset;
}
