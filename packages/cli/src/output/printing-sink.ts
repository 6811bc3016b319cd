import type { Row } from '@rowcast/core';
import type { JobSink } from '@rowcast/runtime/internal';

/** A sink whose rows are delivered as soon as `write` has printed them. */
export function printingSink<Item>(
  encode: (row: Row) => Item,
  write: (items: readonly Item[]) => Promise<void>,
  finish = async (): Promise<void> => {},
): JobSink<Item> {
  return { encode, write, finish, open: async () => {}, checkpoint: async () => true, close: async () => {} };
}
