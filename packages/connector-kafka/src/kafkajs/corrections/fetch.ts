import type { ByTopic, TopicPartition } from '../../client/topic-partition.js';
import type { AbortedTransaction } from '../../wire/committed-batches.js';
import { Decoder, type Exchange } from '../internals.js';
import { errorOf, ownRequest, stockRequest } from '../requests.js';

export interface FetchFields {
  readonly isolationLevel: number;
  readonly maxWaitTime: number;
  readonly minBytes: number;
  readonly maxBytes: number;
  readonly topics: ByTopic<{ partition: number; currentLeaderEpoch: number; fetchOffset: number; maxBytes: number }>;
}

export interface FetchedPartition extends TopicPartition {
  readonly error: Error | undefined;
  readonly highWatermark: number;
  readonly lastStableOffset: number;
  readonly aborted: readonly AbortedTransaction[];
  readonly batches: Buffer;
}

export interface FetchResult {
  /** kafkajs holds the connection back for this long. */
  readonly clientSideThrottleTime: number;
  readonly partitions: readonly FetchedPartition[];
}

const VERSION = 11;

/**
 * kafkajs's decoder lets aborted records through, checks no checksum, never gets past a batch that compaction has
 * emptied, overflows the stack on a large batch and garbles some headers. This leaves batches as bytes, for `wire/`.
 */
export function fetch(fields: FetchFields): Exchange<FetchResult> {
  return ownRequest('Fetch', VERSION, stockRequest<FetchFields>('Fetch', VERSION)(fields).request.encode, decode);
}

function decode(payload: Buffer): FetchResult {
  const decoder = new Decoder(payload);
  const clientSideThrottleTime = decoder.readInt32();
  const error = errorOf(decoder.readInt16());
  if (error) throw error;
  decoder.readInt32(); // The fetch session; none was asked for.
  const topics = decoder.readArray(() => {
    const topic = decoder.readString();
    return decoder.readArray(() => decodePartition(decoder, topic));
  });
  return { clientSideThrottleTime, partitions: topics.flat() };
}

function decodePartition(decoder: Decoder, topic: string): FetchedPartition {
  const long = (): number => Number(decoder.readInt64());
  const partition = decoder.readInt32();
  const error = errorOf(decoder.readInt16());
  const highWatermark = long();
  const lastStableOffset = long();
  long(); // The log's start.
  const aborted = decoder.readArray(() => ({ producerId: long(), firstOffset: long() }));
  decoder.readInt32(); // The preferred replica; only leaders are read.
  const batches = decoder.readBytes() ?? Buffer.alloc(0);
  return { topic, partition, error, highWatermark, lastStableOffset, aborted, batches };
}
