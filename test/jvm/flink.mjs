// Apache Flink in one long-lived JVM: the oracle for formats and queries.
import { fromBase64, toBase64 } from './base64.mjs';
import { QUICK_START, startJava } from './java-process.mjs';
import { classPathOf } from './maven.mjs';
import { tag, untag } from './tagged-json.mjs';

/**
 * A `table` is `{ columns, format, options }`, such as `'n INT'`, `'csv'` and `{ 'field-delimiter': ';' }`.
 * Rows hold the same JavaScript values as rowcast's. A table that Flink refuses is a rejection.
 */
export async function startFlink({ flags = QUICK_START } = {}) {
  const classPath = await classPathOf('flink');
  const java = startJava({ classPath, mainClass: 'Flink', flags: [...flags, '-Xmx1g', '-Duser.timezone=UTC'] });
  const outcomes = (list, convert) => list.map(({ value, error }) => (error ? new Error(error) : convert(value)));

  return {
    /** For each row, its message or an Error. */
    encode: async (table, rows) => outcomes(await java.request('encode', { ...table, rows: tag(rows) }), fromBase64),

    /** For each message, its rows or an Error. */
    decode: async (table, messages) =>
      outcomes(await java.request('decode', { ...table, messages: messages.map(toBase64) }), untag),

    /** Runs statements in a fresh session; resolves to the last one's `{ columns: [{ name, type }], rows }`. */
    sql: async (...statements) => untag(await java.request('sql', { statements })),

    /** Resolves to a function that decodes all the messages inside the JVM, and gives the number of rows. */
    async loadDecodeWork(table, messages) {
      await java.request('loadDecodeWork', { ...table, messages: messages.map(toBase64) });
      return () => java.request('runDecodeWork');
    },

    stop: () => java.stop(),
  };
}
