import type { Logger } from '@rowcast/core';
import { describeFailure, explain, isTransient } from './failures.js';
import { Wakeup } from './waiting.js';

const FIRST_DELAY_MS = 20;
const LONGEST_DELAY_MS = 1000;
const SILENCE_MS = 2000;
const WARNING_INTERVAL_MS = 30_000;

/** One task's run of failures. */
export interface Outage {
  readonly since: number;
  delayMs: number;
}

export function newOutage(): Outage {
  return { since: performance.now(), delayMs: FIRST_DELAY_MS };
}

/** Decides, for all the tasks of one client, which failures are waited out and for how long. */
export class Retries {
  private readonly stopping = new Wakeup();
  private isStopped = false;
  private warnedAt = -Infinity;

  constructor(
    private readonly timeoutMs: number,
    private readonly logger: Logger,
  ) {}

  /** Runs `attempt` until it succeeds. `action` completes "cannot …". A failure that `isFinal` is not waited out. */
  async run<T>(action: string, attempt: () => Promise<T>, isFinal?: (error: unknown) => boolean): Promise<T> {
    for (let outage: Outage | undefined; ;) {
      try {
        return await attempt();
      } catch (error) {
        if (isFinal?.(error)) throw explain(error, action);
        await this.pause((outage ??= newOutage()), error, action);
      }
    }
  }

  /** Waits before the next attempt, or throws if there is to be none. */
  async pause(outage: Outage, error: unknown, action: string): Promise<void> {
    if (this.isStopped || !isTransient(error)) throw explain(error, action);
    const now = performance.now();
    const seconds = Math.round(this.timeoutMs / 1000);
    if (now - outage.since >= this.timeoutMs) throw explain(error, action, `Gave up after ${seconds} s.`);
    if (now - outage.since >= SILENCE_MS && now - this.warnedAt >= WARNING_INTERVAL_MS) {
      this.warnedAt = now;
      this.logger.warn(`cannot ${action}: ${describeFailure(error)}. Trying again for up to ${seconds} s.`);
    }
    await this.stopping.wait(outage.delayMs);
    outage.delayMs = Math.min(outage.delayMs * 1.5, LONGEST_DELAY_MS);
  }

  stop(): void {
    this.isStopped = true;
    this.stopping.notify();
  }
}
