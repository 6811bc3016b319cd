/**
 * What is known of the size of batch that a topic takes. Its settings may be hidden from the writer or may change, so
 * the broker's answers count too.
 */
export class BatchLimit {
  constructor(
    /** Batches are filled to this size, before compression. */
    public fillTo: number,
    /** The broker takes a batch that is sent in this many bytes, or in fewer. */
    public takes: number,
  ) {}

  noteTaken(sentSize: number): void {
    this.takes = Math.max(this.takes, sentSize);
  }

  /** A refused batch is over the limit, so batches never shrink to less than half of what would fit. */
  noteRefused(size: number, sentSize: number): void {
    this.fillTo = Math.min(this.fillTo, Math.floor(size / 2));
    // The limit has been lowered, and may now be anything.
    if (sentSize <= this.takes) this.takes = 0;
  }
}
