import type { ByTopic } from '../client/topic-partition.js';
import { apiKeys, errorFromCode, requestCodecs, type Encoder, type Exchange } from './internals.js';

export interface ExchangeWithFallback<Result> extends Exchange<Result> {
  /** An older version, for a broker that does not take this one. */
  readonly fallback?: ExchangeWithFallback<Result>;
}

/** One of kafkajs's own requests. The version is fixed, so that the shape of the response is known. */
export function stockRequest<Fields extends object, Result = unknown>(
  name: string,
  version: number,
): (fields: Fields) => Exchange<Result> {
  return (fields) => requestCodecs[name].protocol({ version })(fields) as Exchange<Result>;
}

/** A request that kafkajs lacks or gets wrong. */
export function ownRequest<Result>(
  apiName: string,
  apiVersion: number,
  encode: () => Encoder | Promise<Encoder>,
  decode: (payload: Buffer) => Result | Promise<Result>,
): Exchange<Result> {
  return {
    request: { apiKey: apiKeys[apiName], apiName, apiVersion, encode: async () => encode() },
    response: { decode: async (payload) => decode(payload), parse: async (decoded) => decoded },
  };
}

/** The error that a response's code stands for, if any. */
export function errorOf(code: number): Error | undefined {
  return code === 0 ? undefined : errorFromCode(code);
}

export interface Membership {
  readonly groupId: string;
  readonly generationId: number;
  readonly memberId: string;
}

export interface ProducerId {
  readonly producerId: string;
  readonly producerEpoch: number;
}

export interface TransactionalProducer extends ProducerId {
  readonly transactionalId: string;
}

export interface JoinResult {
  readonly generationId: number;
  readonly memberId: string;
  /** Empty for all but the group's leader. */
  readonly members: readonly { memberId: string; memberMetadata: Buffer }[];
}

export const COORDINATOR_TYPE = { group: 0, transaction: 1 } as const;

export const findCoordinator = stockRequest<
  { groupId: string; coordinatorType: number },
  { coordinator: { nodeId: number; host: string; port: number } }
>('GroupCoordinator', 2);

export const listOffsets = stockRequest<
  { isolationLevel: number; topics: ByTopic<{ partition: number; timestamp: number }> },
  { responses: ByTopic<{ partition: number; offset: string }> }
>('ListOffsets', 3);

export const describeConfigs = stockRequest<
  { resources: { type: number; name: string; configNames: readonly string[] }[] },
  { resources: { configEntries: { configName: string; configValue: string }[] }[] }
>('DescribeConfigs', 2);

export const joinGroup = stockRequest<
  {
    groupId: string;
    memberId: string;
    sessionTimeout: number;
    rebalanceTimeout: number;
    protocolType: string;
    groupProtocols: { name: string; metadata: Buffer }[];
  },
  JoinResult
>('JoinGroup', 5);

export const syncGroup = stockRequest<
  Membership & { groupAssignment: { memberId: string; memberAssignment: Buffer }[] },
  { memberAssignment: Buffer }
>('SyncGroup', 3);

export const heartbeat = stockRequest<Membership & { groupGenerationId: number }>('Heartbeat', 3);

export const leaveGroup = stockRequest<{ groupId: string; memberId: string }>('LeaveGroup', 2);

export const describeGroups = stockRequest<
  { groupIds: string[] },
  { groups: { state: string; protocol: string; members: JoinResult['members'] }[] }
>('DescribeGroups', 2);

export const initProducerId = stockRequest<{ transactionalId: string | null; transactionTimeout: number }, ProducerId>(
  'InitProducerId',
  1,
);

export const addPartitionsToTxn = stockRequest<TransactionalProducer & { topics: ByTopic<number> }>(
  'AddPartitionsToTxn',
  1,
);

export const addOffsetsToTxn = stockRequest<TransactionalProducer & { groupId: string }>('AddOffsetsToTxn', 1);

export const endTxn = stockRequest<TransactionalProducer & { transactionResult: boolean }>('EndTxn', 1);
