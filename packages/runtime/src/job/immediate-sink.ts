import type { JobSink } from './job.js';

async function nothing(): Promise<void> {}

/** A sink that holds nothing back: its items are delivered by the time the job goes on. */
export function immediateSink<Item>(
  encode: JobSink<Item>['encode'],
  write: JobSink<Item>['write'] = nothing,
): JobSink<Item> {
  return { encode, write, open: nothing, checkpoint: async () => true, finish: nothing, close: nothing };
}
