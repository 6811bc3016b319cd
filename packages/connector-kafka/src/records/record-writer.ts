import { DefinitionError } from '@rowcast/core';
import { anyTopic, topicChoice, type TopicChoice } from '../options/topic-choice.js';
import { partitionerFrom } from '../options/user-code.js';
import { writerSettings } from '../options/writer-settings.js';
import type { Partitioner } from '../producer/partitioners.js';
import type { AddressedRecord } from '../producer/producer.js';
import { bytesToWrite } from '../table/metadata.js';
import { checkedTopic } from '../table/row-encoder.js';
import { clientContext } from './client-context.js';
import type { ProducerRecord, RecordOptions, RecordSerializer } from './types.js';

/** Where to write, and how. Without `topic` and `topic-pattern`, the serializer may name any topic. */
export interface RecordWriterOptions<T> extends RecordOptions {
  readonly serializer: RecordSerializer<T>;
  readonly partitioner?: Partitioner<T>;
}

/** Writes values in the order of the calls. */
export interface RecordWriter<T> {
  /** Resolves when there is room for more, not when the value is stored. A DataError leaves the writer usable. */
  write(value: T): Promise<void>;
  /** Resolves when the brokers have acknowledged every value written so far. */
  flush(): Promise<void>;
  /** Flushes, and disconnects. */
  close(): Promise<void>;
}

/** Connects, and gives a writer of the records that a serializer makes. */
export async function openRecordWriter<T>(given: RecordWriterOptions<T>): Promise<RecordWriter<T>> {
  const { serializer } = given;
  const { options, baseDirectory, logger, metrics } = clientContext(given);
  if (options['sink.delivery-guarantee'] === 'exactly-once') {
    throw new DefinitionError({ reason: "'exactly-once' needs a job from one Kafka table to another" });
  }
  const topics = (options.topic ?? options['topic-pattern']) === undefined ? anyTopic : topicChoice(options);
  await topics.prepare();
  const partitioner = (given.partitioner as Partitioner | undefined) ?? (await partitionerFrom(options, baseDirectory));
  const { Producer } = await import('../producer/producer.js');
  const producer = new Producer(writerSettings(options, baseDirectory), logger);
  try {
    await producer.open();
    for (const topic of topics.names ?? []) await producer.lookUpTopic(topic);
    await serializer.open?.({ logger, metrics });
  } catch (error) {
    await producer.close();
    throw error;
  }

  // Calls that are not awaited still keep their order, though one of them may have to look its topic up.
  let lastCall: Promise<unknown> = Promise.resolve();
  function inTurn(call: () => Promise<void>): Promise<void> {
    const result = lastCall.then(call);
    lastCall = result.catch(() => {});
    return result;
  }
  return {
    async write(value) {
      const record = serializer.serialize(value);
      if (record === null) return;
      // A promise or a bare string has no value, and must not pass for a tombstone.
      if (record?.value === undefined)
        throw new TypeError(
          'serialize must return a record with a value, which is null for a tombstone, and no promise',
        );
      const addressed = address(record, topics, value);
      return inTurn(() => producer.checkAndWrite(addressed, partitioner));
    },
    flush: () => inTurn(() => producer.flush()),
    close: () => inTurn(() => producer.flush().finally(() => Promise.all([producer.close(), serializer.close?.()]))),
  };
}

function address(
  { topic, partition, key, value, headers = [], timestamp }: ProducerRecord,
  topics: TopicChoice,
  row: unknown,
): AddressedRecord {
  return {
    topic: checkedTopic(topics, topic),
    partition,
    key: bytesToWrite(key, 'key'),
    value: bytesToWrite(value, 'value'),
    headers: headers.map((header) => ({ key: header.key, value: bytesToWrite(header.value, 'headers') })),
    timestamp: timestamp ?? Date.now(),
    row,
  };
}
