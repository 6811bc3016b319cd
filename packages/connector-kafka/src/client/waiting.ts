/** Lets one task sleep until another has changed what it waits for. The sleeper checks its condition again. */
export class Wakeup {
  private readonly sleepers = new Set<() => void>();

  wait(timeoutMs?: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.sleepers.delete(wake);
        resolve();
      };
      const timer = timeoutMs === undefined ? undefined : setTimeout(wake, timeoutMs);
      this.sleepers.add(wake);
    });
  }

  notify(): void {
    for (const wake of this.sleepers) wake();
  }
}

/** Waits for `work`, but no longer than until the signal is aborted. The work goes on, and may then fail unheard. */
export function unlessAborted(work: Promise<unknown>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const stop = (): void => resolve();
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    void work.then(stop, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}

/** For a courtesy to the broker, which has a timeout for clients that vanish: tries briefly, and never fails. */
export async function bestEffort(work: Promise<unknown>): Promise<void> {
  await unlessAborted(work, AbortSignal.timeout(3000)).catch(() => {});
}

/** Runs `task` again and again, `intervalMs` after it last ended, until the function returned is called. */
export function repeat(intervalMs: number, task: () => Promise<void>): () => void {
  let isStopped = false;
  const timer = setTimeout(async () => {
    await task();
    if (!isStopped) timer.refresh();
  }, intervalMs);
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}
