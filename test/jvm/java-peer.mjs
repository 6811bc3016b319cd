// Java's own Kafka client, for checking that records cross both ways.
import { randomUUID } from 'node:crypto';
import { fromBase64, toBase64 } from './base64.mjs';
import { startJava } from './java-process.mjs';
import { classPathOf } from './maven.mjs';

/**
 * Keys, values and header values are text, bytes or null going in, and Buffers or null coming out.
 * Headers are `[name, value]` pairs. `properties` are those of Java's producer or consumer.
 */
export async function startJavaPeer(bootstrapServers) {
  const java = startJava({ classPath: await classPathOf('kafka'), mainClass: 'Peer' });
  const common = { 'bootstrap.servers': bootstrapServers, 'retry.backoff.ms': 20 };

  /** Sends `{ key, value, headers, partition, timestamp }` records; resolves to the `{ partition, offset }` of each. */
  function produce(topic, records, { compression = 'none', properties } = {}) {
    return java.request('produce', {
      topic,
      properties: { ...common, 'compression.type': compression, 'linger.ms': 1000, ...properties },
      records: records.map((record) => convertBytes(record, toBase64)),
    });
  }

  return {
    produce,

    /** A transaction that stays open from its first `produce` until it is committed or aborted. */
    transaction(transactionalId = randomUUID()) {
      const end = (commit) => java.request('endTransaction', { transactionalId, commit });
      return {
        produce: (topic, records, { properties, ...options } = {}) =>
          produce(topic, records, { ...options, properties: { ...properties, 'transactional.id': transactionalId } }),
        commit: () => end(true),
        abort: () => end(false),
      };
    },

    /** Reads committed records from the start to the present end, and on until there are `atLeast` of them. */
    async consume(topic, { atLeast = 0, properties } = {}) {
      const records = await java.request('consume', {
        topic,
        atLeast,
        properties: { ...common, 'isolation.level': 'read_committed', 'fetch.max.wait.ms': 50, ...properties },
      });
      records.sort((a, b) => a.partition - b.partition || a.offset - b.offset);
      return records.map((record) => convertBytes(record, fromBase64));
    },

    /** The partition that Java's producer picks for each key. */
    partitionsFor: (keys, partitionCount) =>
      java.request('partitionsFor', { keys: keys.map(toBase64), partitionCount }),

    stop: () => java.stop(),
  };
}

function convertBytes({ key, value, headers = [], ...rest }, convert) {
  return {
    ...rest,
    key: convert(key),
    value: convert(value),
    headers: headers.map(([name, bytes]) => [name, convert(bytes)]),
  };
}
