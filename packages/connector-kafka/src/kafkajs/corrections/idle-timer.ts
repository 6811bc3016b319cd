import type { RequestQueue } from '../internals.js';

/** After its first response, a kafkajs connection sets a timer that sets itself again, a thousand times a second. */
export function stopIdleTimer(queue: RequestQueue): void {
  const schedule = queue.scheduleCheckPendingRequests.bind(queue);
  queue.scheduleCheckPendingRequests = () => {
    if (queue.pending.length > 0) schedule();
  };
}
