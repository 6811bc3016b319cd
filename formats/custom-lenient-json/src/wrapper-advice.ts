import { type FactoryContext, quote, type Row } from '@rowcast/core';
import { looksWrapped } from './extended-json.js';
import type { LenientOptions } from './options.js';

/** The options of the tables that have been told. Each file of a table has a mender of its own. */
const advised = new WeakSet<LenientOptions>();

/** Tells of `unwrap-strings` if a STRING column has kept one of MongoDB's wrappers, as an export's `_id` does. */
export function adviseOnWrappers(row: Row, { options, logger }: FactoryContext<LenientOptions>): void {
  if (options['unwrap-strings'] || advised.has(options)) return;
  const column = Object.entries(row).find(([, value]) => typeof value === 'string' && looksWrapped(value))?.[0];
  if (column === undefined) return;
  advised.add(options);
  logger.info(
    `The STRING column ${quote(column)} keeps MongoDB's wrapper as JSON. To read the value inside, set 'unwrap-strings' to true.`,
  );
}
