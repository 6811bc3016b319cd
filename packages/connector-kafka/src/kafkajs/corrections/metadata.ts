import { NO_EPOCH } from '../../client/topic-partition.js';
import { Decoder, Encoder } from '../internals.js';
import { ownRequest, type ExchangeWithFallback } from '../requests.js';

export interface Metadata {
  /** kafkajs holds the connection back for this long. */
  readonly clientSideThrottleTime: number;
  readonly clusterId: string;
  readonly brokers: readonly { nodeId: number; host: string; port: number }[];
  readonly topicMetadata: readonly {
    topic: string;
    topicErrorCode: number;
    /** A partition without a leader has -1. */
    partitionMetadata: readonly { partitionId: number; leader: number; leaderEpoch: number }[];
  }[];
}

const VERSION_WITH_EPOCHS = 7;
const OLDEST_VERSION = 6;

/**
 * With kafkajs, one missing topic or leaderless partition fails the whole response, and an empty list asks for every
 * topic. Here errors stay with their topics, every topic is asked for by `'all'`, and leaders come with their epochs.
 */
export function metadata(topics: readonly string[] | 'all', createMissing: boolean): ExchangeWithFallback<Metadata> {
  const encode = (): Encoder =>
    (topics === 'all' ? new Encoder().writeInt32(-1) : new Encoder().writeArray(topics)).writeBoolean(createMissing);
  const [newest, fallback] = [VERSION_WITH_EPOCHS, OLDEST_VERSION].map((version) =>
    ownRequest('Metadata', version, encode, (payload) => decode(new Decoder(payload), version)),
  );
  return { ...newest, fallback };
}

function decode(decoder: Decoder, version: number): Metadata {
  const clientSideThrottleTime = decoder.readInt32();
  const brokers = decoder.readArray(() => {
    const broker = { nodeId: decoder.readInt32(), host: decoder.readString(), port: decoder.readInt32() };
    decoder.readString(); // The rack.
    return broker;
  });
  const clusterId = decoder.readString();
  decoder.readInt32(); // The controller.
  const topicMetadata = decoder.readArray(() => {
    const [topicErrorCode, topic] = [decoder.readInt16(), decoder.readString()];
    decoder.readBoolean(); // Whether the topic is internal.
    return { topic, topicErrorCode, partitionMetadata: decoder.readArray(() => decodePartition(decoder, version)) };
  });
  return { clientSideThrottleTime, clusterId, brokers, topicMetadata };
}

function decodePartition(
  decoder: Decoder,
  version: number,
): { partitionId: number; leader: number; leaderEpoch: number } {
  decoder.readInt16(); // The error, which the leader's id tells as well.
  const [partitionId, leader] = [decoder.readInt32(), decoder.readInt32()];
  const leaderEpoch = version >= VERSION_WITH_EPOCHS ? decoder.readInt32() : NO_EPOCH;
  // The replicas, those in sync and those offline.
  for (let list = 0; list < 3; list++) decoder.readArray(() => decoder.readInt32());
  return { partitionId, leader, leaderEpoch };
}
