import type { RowRules } from '@rowcast/core/internal';
import { rowCost } from './row-cost.js';

/** Built-in formats give exact rows, so a plain read of one does not wait for these to load. */
export async function loadRowRules(): Promise<RowRules> {
  const { checker, conversion } = await import('@rowcast/sql');
  return { costOf: rowCost, checker, caster: (from, to) => conversion(from, to, 'explicit') };
}
