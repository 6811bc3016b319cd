// kafkajs knows nothing of leader epochs, by which a reader can tell that a log has been cut back.
import { groupByTopic, NO_EPOCH, type CommittedOffset, type TopicPartition } from '../../client/topic-partition.js';
import { Decoder, Encoder, type Exchange } from '../internals.js';
import { errorOf, ownRequest, stockRequest, type ExchangeWithFallback, type Membership } from '../requests.js';

/** Both are -1 if the leader has never heard of the epoch. */
export interface EpochEnd {
  /** The latest epoch in the leader's log that is no later than the one asked about. */
  readonly epoch: number;
  readonly endOffset: number;
}

const NOT_A_BROKER = -1;

/** Where `epoch` ends in the log of the leader of `currentEpoch`. Any other leader refuses. */
export function offsetForLeaderEpoch(
  { topic, partition }: TopicPartition,
  currentEpoch: number,
  epoch: number,
): Exchange<EpochEnd> {
  function encode(): Encoder {
    const question = new Encoder().writeInt32(partition).writeInt32(currentEpoch).writeInt32(epoch);
    return new Encoder().writeInt32(NOT_A_BROKER).writeArray([new Encoder().writeString(topic).writeArray([question])]);
  }
  return ownRequest('OffsetForLeaderEpoch', 3, encode, (payload) => {
    const decoder = new Decoder(payload);
    const clientSideThrottleTime = decoder.readInt32();
    const [[end]] = decoder.readArray(() => {
      decoder.readString();
      return decoder.readArray(() => {
        const error = errorOf(decoder.readInt16());
        if (error) throw error;
        decoder.readInt32(); // The partition.
        return { epoch: decoder.readInt32(), endOffset: Number(decoder.readInt64()) };
      });
    });
    return { ...end, clientSideThrottleTime };
  });
}

/** Commits offsets with their epochs, or without them to a broker that keeps none. */
export function offsetCommit(
  { groupId, generationId, memberId }: Membership,
  offsets: readonly CommittedOffset[],
): ExchangeWithFallback<unknown> {
  const encodeOffset = ({ partition, offset, leaderEpoch = NO_EPOCH, metadata }: CommittedOffset): Encoder =>
    new Encoder().writeInt32(partition).writeInt64(offset).writeInt32(leaderEpoch).writeString(metadata);
  function encode(): Encoder {
    const topics = groupByTopic(offsets, encodeOffset).map(({ topic, partitions }) =>
      new Encoder().writeString(topic).writeArray(partitions),
    );
    return new Encoder().writeString(groupId).writeInt32(generationId).writeString(memberId).writeArray(topics);
  }
  const topics = groupByTopic(offsets, (offset) => offset);
  const fallback = stockRequest('OffsetCommit', 5)({ groupId, groupGenerationId: generationId, memberId, topics });
  // The two versions are answered alike.
  const { decode, parse } = fallback.response;
  return { ...ownRequest('OffsetCommit', 6, encode, async (payload) => parse(await decode(payload))), fallback };
}
