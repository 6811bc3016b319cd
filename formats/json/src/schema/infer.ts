import {
  type Charset,
  DataError,
  type FactoryContext,
  type InferredSchema,
  type Issue,
  type Limits,
  type RecordCollector,
  rowType,
  type Sample,
} from '@rowcast/core';
import { toUtf8 } from '../charset.js';
import { RecordParser } from '../decode/record-parser.js';
import { notAnObject } from '../decode/syntax-issue.js';
import { JsonFileReader } from '../files/file-reader.js';
import type { RecordHandler } from '../files/record-handler.js';
import type { JsonMender } from '../mender.js';
import type { JsonOptions } from '../options.js';
import { Scanner } from '../scan/scanner.js';
import { skipValue } from '../scan/syntax.js';
import { kindAt } from '../scan/walk.js';
import { TypeInference } from './type-inference.js';

export function inferSchema(
  sample: Sample,
  context: FactoryContext<JsonOptions>,
  charset: Charset | undefined,
  mender: JsonMender | undefined,
): InferredSchema {
  const rows = new SampleRows(context.limits, mender);
  if (sample.kind === 'messages') {
    for (const message of sample.messages) rows.deserialize(charset ? toUtf8(message, charset) : message);
  } else {
    for (const { bytes, complete } of sample.files) {
      const reader = new JsonFileReader(rows, context.limits);
      reader.read(bytes, noCollector);
      if (!complete) continue;
      do reader.end(noCollector);
      while (reader.hasBacklog);
    }
  }

  const inference = new TypeInference(rows.text, context, mender?.matchesAnyCase ?? false);
  const { fields, options } = inference.table(rows.starts);
  const { firstFault } = rows;
  if (fields.length === 0) {
    throw new DataError({
      reason: `the sample holds no whole JSON object with a key${firstFault ? `: ${firstFault.reason}` : ''}`,
      fix: firstFault?.fix ?? 'Declare the columns.',
    });
  }
  if (firstFault) {
    const fix = firstFault.fix ? ` ${firstFault.fix}` : '';
    context.logger.warn(`The schema leaves out the sample's bad records. In the first, ${firstFault.reason}.${fix}`);
  }
  return { schema: rowType(fields), options };
}

/** Gathers a sample's objects, mended if need be, into one text. */
class SampleRows implements RecordHandler {
  readonly text: Scanner;
  readonly starts: number[] = [];
  firstFault: Issue | undefined;
  private readonly record: Scanner;
  private readonly parser: RecordParser;

  constructor(limits: Limits, mender: JsonMender | undefined) {
    this.text = new Scanner(limits.nestingDepth);
    this.record = new Scanner(limits.nestingDepth);
    this.parser = new RecordParser(this.record, { limits, isKey: false }, mender);
  }

  readClean(): undefined {
    return undefined;
  }

  deserialize(bytes: Uint8Array): void {
    const { record, text } = this;
    const issues: Issue[] = [];
    record.load(bytes);
    const visit = (at: number): void => {
      const kind = kindAt(record, at);
      if (kind !== 'object') return this.reject(notAnObject(kind));
      this.starts.push(text.end);
      text.append(record.bytes.subarray(at, skipValue(record, at, 0)));
    };
    this.parser.parse(issues, { visit });
    for (const issue of issues) if (issue.outcome === 'rejected') this.reject(issue);
  }

  reject(issue: Issue): void {
    this.firstFault ??= issue;
  }
}

const noCollector: RecordCollector = {
  collect() {},
  report() {},
  endRecord: () => true,
  failRecord(error) {
    throw error;
  },
};
