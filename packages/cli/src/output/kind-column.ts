import { type Awaitable, type RowType, rowType } from '@rowcast/core';
import type { JobSink, Output } from '@rowcast/runtime/internal';

/** Gives a grid of changes a first column for their kinds, under a name that no other column has. */
export function withKindColumn(createSink: (type: RowType) => Awaitable<JobSink<unknown>>): Output {
  return async (type, hasChanges) => {
    if (!hasChanges) return createSink(type);
    let name = 'kind';
    while (type.fields.some((field) => field.name === name)) name = `_${name}`;
    const sink = await createSink(rowType([{ name, type: { kind: 'STRING', nullable: false } }, ...type.fields]));
    return encodingWith(sink, (row, kind) => sink.encode!({ ...row, [name]: kind }));
  };
}

/** The same sink with another `encode`. */
export function encodingWith(sink: JobSink<unknown>, encode: JobSink<unknown>['encode']): JobSink<unknown> {
  return {
    encode,
    open: () => sink.open(),
    write: (items) => sink.write(items),
    checkpoint: (force) => sink.checkpoint(force),
    finish: () => sink.finish(),
    close: () => sink.close(),
  };
}
