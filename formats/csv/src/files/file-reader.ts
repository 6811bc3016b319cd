import { PendingBytes } from '@rowcast/codec';
import type { FileReader, RecordCollector } from '@rowcast/core';
import { possibleDialects } from '../dialect.js';
import type { CsvContext } from '../options.js';
import { layoutWithoutHeader } from '../read/layout.js';
import { asBuffer } from '../read/lines.js';
import { RecordReader } from '../read/record-reader.js';
import { BodyReader } from './body-reader.js';
import { HeadReader } from './head-reader.js';

export function createFileReader(context: CsvContext): FileReader {
  // Wrong options are refused now, and not at the first line.
  new RecordReader(context, possibleDialects(context.options)[0], layoutWithoutHeader(context), 'file');
  const pending = new PendingBytes();
  const head = new HeadReader(context);
  let body: BodyReader | undefined;

  function read(chunk: Buffer, out: RecordCollector, final: boolean): void {
    pending.append(chunk);
    if (!body) {
      const shape = head.detect(pending.bytes, final);
      if (!shape) return;
      body = new BodyReader(context, shape, pending);
      if (!body.skipTitles(out)) return;
    }
    body.read(chunk, out, final);
  }

  return {
    read: (chunk, out) => read(asBuffer(chunk), out, false),
    end: (out) => read(Buffer.alloc(0), out, true),
    get hasBacklog() {
      return body?.paused;
    },
    currentRecord: () => (body as BodyReader).currentRecord(),
  };
}
