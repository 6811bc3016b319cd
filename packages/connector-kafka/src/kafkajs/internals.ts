// The parts of kafkajs that rowcast builds on: connections with TLS and SASL, and the codecs of its requests.
// Its consumer and producer can lose, repeat and leak records, so they are not used. None of this is kafkajs's public
// API, which is why its version is pinned.
/* eslint-disable @typescript-eslint/ban-ts-comment -- kafkajs has no types for these; they are given below. */
// @ts-nocheck
import BrokerClass from 'kafkajs/src/broker/index.js';
import ConnectionPoolClass from 'kafkajs/src/network/connectionPool.js';
import DecoderClass from 'kafkajs/src/protocol/decoder.js';
import EncoderClass from 'kafkajs/src/protocol/encoder.js';
import errors from 'kafkajs/src/protocol/error.js';
import apiKeyTable from 'kafkajs/src/protocol/requests/apiKeys.js';
import requestTable from 'kafkajs/src/protocol/requests/index.js';

export interface Encoder {
  readonly buffer: Buffer;
  writeInt8(value: number): Encoder;
  writeInt16(value: number): Encoder;
  writeInt32(value: number): Encoder;
  writeInt64(value: number | string): Encoder;
  writeBoolean(value: boolean): Encoder;
  writeString(value: string | null): Encoder;
  writeBytes(value: Buffer | string): Encoder;
  writeArray(items: readonly (Encoder | string | number)[]): Encoder;
  writeUVarInt(value: number): Encoder;
  writeUVarIntString(value: string | null): Encoder;
  writeUVarIntArray(items: readonly Encoder[]): Encoder;
}

export interface Decoder {
  readBoolean(): boolean;
  readInt16(): number;
  readInt32(): number;
  readInt64(): bigint;
  readString(): string;
  readBytes(): Buffer | null;
  readArray<T>(read: () => T): T[];
  readUVarIntString(): string | null;
  readUVarIntArray<T>(read: () => T): T[] | null;
  readUVarInt(): number;
  forward(byteCount: number): void;
}

/** A request and the way to read its response, as a connection takes them. */
export interface Exchange<Result> {
  readonly request: { apiKey: number; apiName: string; apiVersion: number; encode(): Promise<Encoder> };
  readonly response: { decode(payload: Buffer): Promise<Result>; parse(decoded: Result): Promise<Result> };
}

export interface RequestQueue {
  readonly pending: readonly unknown[];
  scheduleCheckPendingRequests(): void;
}

export interface ConnectionPool {
  pool: { readonly requestQueue: RequestQueue; chunks: Buffer[] }[];
  send<Result>(exchange: Exchange<Result>): Promise<Result>;
}

export interface Broker {
  readonly versions: Readonly<Record<number, { minVersion: number; maxVersion: number } | undefined>>;
  connect(): Promise<void>;
}

type RequestCodecs = Record<string, { protocol(choice: { version: number }): (fields: object) => Exchange<unknown> }>;

export const Broker: new (options: object) => Broker = BrokerClass;
export const ConnectionPool: new (options: object) => ConnectionPool = ConnectionPoolClass;
export const Encoder: new (initialSize?: number) => Encoder = EncoderClass;
export const Decoder: new (bytes: Buffer) => Decoder = DecoderClass;
export const errorFromCode: (code: number) => Error = errors.createErrorFromCode;
export const apiKeys: Readonly<Record<string, number>> = apiKeyTable;
export const requestCodecs: Readonly<RequestCodecs> = requestTable.requests;
