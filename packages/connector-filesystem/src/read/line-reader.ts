import { limitError } from '@rowcast/core';
import type { FileReader, FileRecord, Limits, MessageDeserializer, RecordCollector } from '@rowcast/core';
import { isBlank, type LineRules } from '../lines.js';
import { LineSplitter } from './line-splitter.js';

/** Reads one record a line, for a format that has no file reader of its own. */
export class LineReader implements FileReader {
  hasBacklog = false;
  private readonly lines: LineSplitter;

  constructor(
    private readonly deserializer: MessageDeserializer,
    private readonly limits: Limits,
    private readonly rules: LineRules,
  ) {
    this.lines = new LineSplitter(limits.recordSize, rules.isText);
  }

  read(chunk: Uint8Array, out: RecordCollector): void | Promise<void> {
    if (!this.hasBacklog) this.lines.feed(chunk);
    return this.decodeLines(out);
  }

  async end(out: RecordCollector): Promise<void> {
    if (this.lines.last()) await this.decodeLine(out);
  }

  currentRecord(): FileRecord {
    const { bytes, line, byteOffset, byteLength } = this.lines;
    return { bytes, line, byteOffset, byteLength };
  }

  private decodeLines(out: RecordCollector): void | Promise<void> {
    while (!(this.hasBacklog = out.isFull === true) && this.lines.next()) {
      const taken = this.decodeLine(out);
      if (taken === false) return;
      if (taken !== true) return taken.then((goOn) => (goOn ? this.decodeLines(out) : undefined));
    }
  }

  /** Says whether `out` took the record. */
  private decodeLine(out: RecordCollector): boolean | Promise<boolean> {
    const { bytes } = this.lines;
    if (bytes === null) return out.failRecord(limitError('recordSize', this.limits));
    if (!this.rules.keepBlankLines && isBlank(bytes)) return out.endRecord();
    let waiting: void | Promise<void>;
    try {
      waiting = this.deserializer.deserialize(bytes, out);
    } catch (error) {
      return out.failRecord(error);
    }
    if (!(waiting instanceof Promise)) return out.endRecord();
    return waiting.then(
      () => out.endRecord(),
      (error) => out.failRecord(error),
    );
  }
}
