// The versions of these two requests that kafkajs sends date from before Kafka 2.5. With them, a member that has been
// put out of its group can still commit, and its successor can read an offset that a transaction is about to move.
import { groupByTopic, type CommittedOffset, type TopicPartition } from '../../client/topic-partition.js';
import { Decoder, Encoder, type Exchange } from '../internals.js';
import { errorOf, ownRequest, type Membership, type TransactionalProducer } from '../requests.js';

// At these versions, each structure ends with a count of tagged fields, and so do the headers that kafkajs handles.
const NO_TAGS = 0;
const NO_LEADER_EPOCH = -1;

/** The group's offsets. Fails with UNSTABLE_OFFSET_COMMIT while a transaction holds one of them. */
export function stableOffsetFetch(groupId: string, wanted: readonly TopicPartition[]): Exchange<CommittedOffset[]> {
  function encode(): Encoder {
    const topics = encodeTopics(wanted, ({ partition }) => new Encoder(4).writeInt32(partition));
    return startRequest()
      .writeUVarIntString(groupId)
      .writeUVarIntArray(topics)
      .writeBoolean(true)
      .writeUVarInt(NO_TAGS);
  }
  return ownRequest('OffsetFetch', 7, encode, (payload) => {
    const decoder = new Decoder(payload);
    const offsets = decodeTopics(decoder, (topic, partition) => {
      const offset = Number(decoder.readInt64());
      decoder.readInt32(); // The leader epoch.
      return { topic, partition, offset, metadata: decoder.readUVarIntString() ?? '' };
    });
    throwIfFailed(decoder);
    return offsets.filter(({ offset }) => offset >= 0);
  });
}

/** Adds offsets to a transaction, unless the group has moved on from `membership`. */
export function fencedTxnOffsetCommit(
  producer: TransactionalProducer,
  membership: Membership,
  offsets: readonly CommittedOffset[],
): Exchange<object> {
  const encodeOffset = ({ partition, offset, metadata }: CommittedOffset): Encoder =>
    new Encoder()
      .writeInt32(partition)
      .writeInt64(offset)
      .writeInt32(NO_LEADER_EPOCH)
      .writeUVarIntString(metadata)
      .writeUVarInt(NO_TAGS);
  const encode = (): Encoder =>
    startRequest()
      .writeUVarIntString(producer.transactionalId)
      .writeUVarIntString(membership.groupId)
      .writeInt64(producer.producerId)
      .writeInt16(producer.producerEpoch)
      .writeInt32(membership.generationId)
      .writeUVarIntString(membership.memberId)
      .writeUVarIntString(null) // The instance id of a static member.
      .writeUVarIntArray(encodeTopics(offsets, encodeOffset))
      .writeUVarInt(NO_TAGS);
  return ownRequest('TxnOffsetCommit', 3, encode, (payload) => decodeTopics(new Decoder(payload), () => undefined));
}

function startRequest(): Encoder {
  return new Encoder().writeUVarInt(NO_TAGS);
}

function encodeTopics<T extends TopicPartition>(items: readonly T[], encodeItem: (item: T) => Encoder): Encoder[] {
  return groupByTopic(items, encodeItem).map(({ topic, partitions }) =>
    new Encoder().writeUVarIntString(topic).writeUVarIntArray(partitions).writeUVarInt(NO_TAGS),
  );
}

/** Reads a response up to the end of its topics. `read` takes what lies between a partition's number and its error. */
function decodeTopics<T>(decoder: Decoder, read: (topic: string, partition: number) => T): T[] {
  function structures<Item>(readItem: () => Item): Item[] {
    const items = decoder.readUVarIntArray(() => {
      const item = readItem();
      decoder.readTaggedFields();
      return item;
    });
    return items ?? [];
  }
  decoder.readTaggedFields();
  decoder.readInt32(); // The throttle time.
  const topics = structures(() => {
    const topic = decoder.readUVarIntString()!;
    return structures(() => {
      const item = read(topic, decoder.readInt32());
      throwIfFailed(decoder);
      return item;
    });
  });
  return topics.flat(1) as T[];
}

function throwIfFailed(decoder: Decoder): void {
  const error = errorOf(decoder.readInt16());
  if (error) throw error;
}
