import { DataError, defineConnector, defineFormat, FormatRegistry, OutageError } from '@rowcast/core';
import { TableEnvironment } from '../src/index.ts';

/** Each word of a message is a step: a number gives a row, and the other words go wrong in their own ways. */
const steps = defineFormat({
  identifier: 'steps',
  version: 1,
  supportsSchemaDerivation: true,
  options: { mended: { type: 'boolean', doc: 'Reads `bad` as -1.' }, token: { type: 'string', secret: true, doc: '' } },
  createDeserializer: ({ options, logger }) => ({
    deserialize(bytes, out) {
      for (const word of String(Buffer.from(bytes)).split(' ').filter(Boolean)) {
        if (word === 'bad' && options.mended) out.collect({ n: -1 });
        else if (word === 'bad' || word === 'worse') throw new DataError({ column: 'n', reason: `it is ${word}` });
        else if (word === 'plain') throw new Error(`the token ${options.token} was refused`);
        else if (word === 'tell') logger.info(`the token ${options.token} was refused`);
        else if (word === 'bug') throw new TypeError('x is not a function');
        else if (word === 'outage') throw new OutageError({ reason: 'the registry is down' });
        else if (/^\d+$/.test(word)) out.collect({ n: Number(word) });
        else out.report({ outcome: word, code: `was-${word}`, reason: `it was ${word}` });
      }
    },
  }),
});

/** A stand-in for a log with offsets, which writes down each call that the runtime makes. */
export class Log {
  calls = [];
  committed = 0;
  durable = [];
  bounded = true;
  bookmark;
  /** As a single file is: whole or absent. */
  atomic = false;
  /** The name of a call, to the error that it throws. */
  faults = {};

  constructor(batches) {
    this.batches = batches;
  }

  async call(name) {
    this.calls.push(name);
    if (this.faults[name]) throw this.faults[name];
  }

  source(deserializer) {
    let taken = 0;
    let current;
    const decode = (messages, out) => {
      for (current of messages) {
        let failure;
        try {
          deserializer.deserialize(Buffer.from(current), out);
        } catch (error) {
          failure = error;
        }
        if (!(failure ? out.failRecord(failure) : out.endRecord())) return;
        taken++;
      }
    };
    const currentRecord = () => ({ source: { topic: 'log', offset: String(taken) }, value: Buffer.from(current) });
    const { batches, bounded, bookmark } = this;
    const call = this.call.bind(this);
    return {
      bounded,
      bookmark,
      async *batches(signal) {
        for await (const messages of batches) {
          if (signal.aborted) return;
          await call('read');
          yield { decode: (out) => decode(messages, out), currentRecord };
        }
        if (!bounded && !signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
      },
      commit: () => this.call('commit').then(() => void (this.committed = taken)),
      close: () => this.call('close source'),
    };
  }

  sink() {
    const pending = [];
    const flush = () => void this.durable.push(...pending.splice(0));
    return {
      open: () => this.call('open'),
      encode({ n }) {
        if (n === 13) throw new DataError({ column: 'n', reason: 'it is unlucky' });
        return n;
      },
      write: (items) => this.call('write').then(() => void pending.push(...items)),
      checkpoint: async () => {
        await this.call('checkpoint');
        if (!this.atomic) flush();
        return !this.atomic;
      },
      finish: () => this.call('finish').then(flush),
      close: () => this.call('close sink'),
    };
  }
}

export const logOptions = { connector: 'log', format: 'steps' };
export const copy = 'INSERT INTO b SELECT * FROM a';

/** An environment with the table `a`, which reads `batches` under `options`, and the table `b`. */
export async function setUp(batches, options = {}, environmentOptions = {}) {
  const log = new Log(batches);
  const messages = [];
  const say = (message) => messages.push(message);
  const connector = defineConnector({
    identifier: 'log',
    version: 1,
    createSource: async ({ format, schema }) => log.source(await format.createDeserializer(schema)),
    createSink: () => log.sink(),
    async createRecordDecoder({ format, schema }) {
      const deserializer = await format.createDeserializer(schema);
      return { decode: ({ value }, out) => deserializer.deserialize(value, out), close: async () => {} };
    },
  });
  const registry = new FormatRegistry({ logger: { debug() {}, info: say, warn: say } });
  const env = new TableEnvironment(registry.register(connector).register(steps), environmentOptions);
  const a = await env.createTable({ name: 'a', columns: 'n INT', options: { ...logOptions, ...options } });
  const b = await env.createTable({ name: 'b', columns: 'n INT', options: logOptions });
  return { env, registry, log, messages, a, b };
}

export async function numbersOf(rows) {
  const numbers = [];
  for await (const { n } of rows) numbers.push(n);
  return numbers;
}
