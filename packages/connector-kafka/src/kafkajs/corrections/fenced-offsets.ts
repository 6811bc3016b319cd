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
  return flexibleRequest('OffsetFetch', 7, encode, (decoder) => {
    const offsets = decodeTopics(decoder, (topic, partition) => {
      const offset = Number(decoder.readInt64());
      const leaderEpoch = decoder.readInt32();
      return { topic, partition, offset, leaderEpoch, metadata: decoder.readUVarIntString() ?? '' };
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
  const encodeOffset = ({ partition, offset, leaderEpoch, metadata }: CommittedOffset): Encoder =>
    new Encoder()
      .writeInt32(partition)
      .writeInt64(offset)
      .writeInt32(leaderEpoch ?? NO_LEADER_EPOCH)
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
  return flexibleRequest('TxnOffsetCommit', 3, encode, (decoder) => decodeTopics(decoder, () => undefined));
}

/**
 * kafkajs holds a connection back for the throttle time that `decode` gives it. So the rest of a response, which may
 * hold an error to throw, is read in the step after that.
 */
function flexibleRequest<Result>(
  apiName: string,
  apiVersion: number,
  encode: () => Encoder,
  readRest: (decoder: Decoder) => Result,
): Exchange<Result> {
  const { request, response } = ownRequest(apiName, apiVersion, encode, (payload) => {
    const decoder = new Decoder(payload);
    skipTaggedFields(decoder);
    return { clientSideThrottleTime: decoder.readInt32(), decoder };
  });
  const parse = async ({ decoder }: { decoder: Decoder }): Promise<Result> => readRest(decoder);
  // Only `parse` sees what `decode` gives.
  return { request, response: { ...response, parse } } as unknown as Exchange<Result>;
}

/** kafkajs's own method takes a field's size for a compact length, which is one more, and stops a byte short. */
function skipTaggedFields(decoder: Decoder): void {
  for (let count = decoder.readUVarInt(); count > 0; count--) {
    decoder.readUVarInt(); // The tag.
    decoder.forward(decoder.readUVarInt());
  }
}

function startRequest(): Encoder {
  return new Encoder().writeUVarInt(NO_TAGS);
}

function encodeTopics<T extends TopicPartition>(items: readonly T[], encodeItem: (item: T) => Encoder): Encoder[] {
  return groupByTopic(items, encodeItem).map(({ topic, partitions }) =>
    new Encoder().writeUVarIntString(topic).writeUVarIntArray(partitions).writeUVarInt(NO_TAGS),
  );
}

/** Reads a response's topics. `read` takes what lies between a partition's number and its error. */
function decodeTopics<T>(decoder: Decoder, read: (topic: string, partition: number) => T): T[] {
  function structures<Item>(readItem: () => Item): Item[] {
    const items = decoder.readUVarIntArray(() => {
      const item = readItem();
      skipTaggedFields(decoder);
      return item;
    });
    return items ?? [];
  }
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
