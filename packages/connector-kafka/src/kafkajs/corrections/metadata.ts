import { Encoder, type Exchange } from '../internals.js';
import { ownRequest, stockRequest } from '../requests.js';

export interface Metadata {
  readonly clusterId: string;
  readonly brokers: readonly { nodeId: number; host: string; port: number }[];
  readonly topicMetadata: readonly {
    topic: string;
    topicErrorCode: number;
    /** A partition without a leader has -1. */
    partitionMetadata: readonly { partitionId: number; leader: number }[];
  }[];
}

const VERSION = 6;

/**
 * With kafkajs, one missing topic or leaderless partition fails the whole response, and an empty list asks for every
 * topic. Here errors stay with their topics, and every topic is asked for by `'all'`.
 */
export function metadata(topics: readonly string[] | 'all', createMissing: boolean): Exchange<Metadata> {
  const { response } = stockRequest<object, Metadata>('Metadata', VERSION)({ topics: [] });
  const encode = (): Encoder =>
    (topics === 'all' ? new Encoder().writeInt32(-1) : new Encoder().writeArray(topics)).writeBoolean(createMissing);
  return ownRequest('Metadata', VERSION, encode, response.decode);
}
