// A node of a registry may lag behind the one that gave an id out, so its first "not found" proves nothing. But ids
// that are really unknown may come with every record, and noise has any number of them.
import { setTimeout as sleep } from 'node:timers/promises';
import type { DataError } from '@rowcast/core';

const firstPause = 50;
/** In milliseconds, as all of these. */
const longestWait = 2000;
/** All ids together may wait this long at once, and for a twentieth of the time that passes. */
const waitingReserve = 2 * longestWait;
const waitingShare = 1 / 20;
/** An id is refused for this long times the number of refused ids, so about one is asked for each second. */
const refusalStep = 1000;
const longestRefusal = 60_000;
const refusalsKept = 1000;

/** Decides how long an id that was not found is waited for, and when it is asked for again. */
export class UnknownIds {
  private readonly refusals = new Map<string, { readonly error: DataError; readonly until: number }>();
  private reserve = waitingReserve;
  private reserveAt = performance.now();

  constructor(private readonly retryTimeout: number) {}

  /** The error that stands for the id, unless it is time to ask. */
  refusalOf(key: string): DataError | undefined {
    const refusal = this.refusals.get(key);
    return refusal && performance.now() < refusal.until ? refusal.error : undefined;
  }

  refuse(key: string, error: DataError): void {
    const now = performance.now();
    this.refusals.delete(key);
    // The oldest come first.
    for (const [other, { until }] of this.refusals) {
      if (until + longestRefusal > now && this.refusals.size < refusalsKept) break;
      this.refusals.delete(other);
    }
    this.refusals.set(key, { error, until: now + Math.min((this.refusals.size + 1) * refusalStep, longestRefusal) });
  }

  /** Calls `retry` after growing pauses, until it gives a result or the time is up. No id is waited for twice. */
  async waitFor<Result>(key: string, retry: () => Promise<Result | undefined>): Promise<Result | undefined> {
    if (this.refusals.has(key)) return undefined;
    const start = performance.now();
    this.reserve = Math.min(waitingReserve, this.reserve + (start - this.reserveAt) * waitingShare);
    this.reserveAt = start;
    const deadline = start + Math.min(longestWait, this.retryTimeout, this.reserve);
    let result: Result | undefined;
    for (let pause = firstPause, left; !result && (left = deadline - performance.now()) >= firstPause; pause *= 2) {
      await sleep(Math.min(pause, left));
      result = await retry();
    }
    this.reserve -= performance.now() - start;
    return result;
  }
}
