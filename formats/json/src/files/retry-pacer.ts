import { isLineEnd } from '../scan/byte.js';

const cheapRetry = 16 * 1024;

/** Says when to parse an unfinished record again. Doing so only once it has doubled keeps the time linear. */
export class RetryPacer {
  /** The unread length that the last regular try left. */
  private stalledAt = 0;
  /** The unread length at the one early try since then, if it has been spent. */
  private earlyLength: number | undefined = undefined;

  constructor(private readonly recordSize: number) {}

  isDue(unreadLength: number, chunk: Uint8Array): boolean {
    if (this.stalledAt < cheapRetry || unreadLength >= Math.min(2 * this.stalledAt, this.recordSize)) return true;
    // On a live stream, the line end after a long record may be the last input for a while.
    if (this.earlyLength !== undefined || !isLineEnd(chunk[chunk.length - 1])) return false;
    this.earlyLength = unreadLength;
    return true;
  }

  tried(unreadLength: number): void {
    if (unreadLength === this.earlyLength) return;
    this.stalledAt = unreadLength;
    this.earlyLength = undefined;
  }
}
