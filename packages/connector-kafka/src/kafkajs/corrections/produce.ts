import { groupByTopic, type TopicPartition } from '../../client/topic-partition.js';
import { Decoder, Encoder, type Exchange } from '../internals.js';
import { errorOf, ownRequest } from '../requests.js';

export interface ProduceFields {
  readonly transactionalId: string | null;
  readonly acks: number;
  readonly timeoutMs: number;
  readonly batches: readonly (TopicPartition & { readonly bytes: Buffer })[];
}

export interface ProduceResult {
  /** kafkajs holds the connection back for this long. */
  readonly clientSideThrottleTime: number;
  readonly partitions: readonly (TopicPartition & { readonly error: Error | undefined })[];
}

/**
 * kafkajs encodes records anew for each attempt, under new partitions and sequence numbers, so a retry can repeat or
 * lose them; and one partition's error hides the others' success. This sends finished batches and answers for each.
 */
export function produce({ transactionalId, acks, timeoutMs, batches }: ProduceFields): Exchange<ProduceResult> {
  function encode(): Encoder {
    const topics = groupByTopic(batches, (batch) => batch);
    const encoder = new Encoder(batches.reduce((size, { bytes }) => size + bytes.length, 512));
    encoder.writeString(transactionalId).writeInt16(acks).writeInt32(timeoutMs).writeInt32(topics.length);
    for (const { topic, partitions } of topics) {
      encoder.writeString(topic).writeInt32(partitions.length);
      for (const { partition, bytes } of partitions) encoder.writeInt32(partition).writeBytes(bytes);
    }
    return encoder;
  }
  return ownRequest('Produce', 7, encode, decode);
}

function decode(payload: Buffer): ProduceResult {
  const decoder = new Decoder(payload);
  const topics = decoder.readArray(() => {
    const topic = decoder.readString();
    return decoder.readArray(() => {
      const result = { topic, partition: decoder.readInt32(), error: errorOf(decoder.readInt16()) };
      // The batch's offset, the time of the append and the log's start.
      for (let field = 0; field < 3; field++) decoder.readInt64();
      return result;
    });
  });
  return { partitions: topics.flat(), clientSideThrottleTime: decoder.readInt32() };
}
