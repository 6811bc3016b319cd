// What the errors of brokers and sockets mean, and how to say it.
import { OutageError } from '@rowcast/core';
import { ConnectionError, describeAddress } from '../kafkajs/connection.js';
import { meaningOf } from '../kafkajs/corrections/error-codes.js';

/** Whether the broker answered with one of these error codes, by kafkajs's names for them. */
export function hasType(error: unknown, ...types: string[]): boolean {
  const { type } = meaningOf(error);
  const { cause } = error as Error;
  return type === undefined ? cause instanceof Error && hasType(cause, ...types) : types.includes(type);
}

/** The group has gone on to another generation without this member. */
export function isLostMembership(error: unknown): boolean {
  return hasType(error, 'UNKNOWN_MEMBER_ID', 'ILLEGAL_GENERATION', 'REBALANCE_IN_PROGRESS');
}

/** In the answer to a commit, where the topic has been read and so cannot be a new one that is not known yet. */
export function isDeletedTopic(error: unknown): boolean {
  return hasType(error, 'UNKNOWN_TOPIC_OR_PARTITION');
}

/** In the answer to a batch: it is larger than a message or a segment of the topic may be. */
export function isTooLarge(error: unknown): boolean {
  return hasType(error, 'MESSAGE_TOO_LARGE', 'RECORD_LIST_TOO_LARGE');
}

/** In the answer to a batch: the broker has forgotten the writer, or does not have the batch before this one. */
export function isLostSequence(error: unknown): boolean {
  return hasType(error, 'UNKNOWN_PRODUCER_ID', 'OUT_OF_ORDER_SEQUENCE_NUMBER');
}

/** Marks a broker's error whose cause has been dealt with, so that the request is tried again. */
export function asTransient(error: Error): Error {
  return Object.assign(error, { retriable: true });
}

/** Whether the same request may succeed later, perhaps at another broker. */
export function isTransient(error: unknown): boolean {
  if (error instanceof ConnectionError) return !isTlsFailure(error);
  if ((error as Error).name !== 'KafkaJSProtocolError') return false;
  return meaningOf(error).retriable === true || hasType(error, 'OPERATION_NOT_ATTEMPTED');
}

function isTlsFailure({ code = '' }: ConnectionError): boolean {
  return /^ERR_(SSL|TLS)_|CERT|^UNABLE_TO_/.test(code);
}

const SOCKET_FAULTS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing listens there',
  ECONNRESET: 'it closed the connection',
  EPIPE: 'it closed the connection',
  ENOTFOUND: 'the host name is not known',
};

const PERMISSION = "Ask the cluster's administrator for that permission.";
const FIXES: Readonly<Record<string, string>> = {
  TOPIC_AUTHORIZATION_FAILED: PERMISSION,
  GROUP_AUTHORIZATION_FAILED: PERMISSION,
  CLUSTER_AUTHORIZATION_FAILED: PERMISSION,
  TRANSACTIONAL_ID_AUTHORIZATION_FAILED: PERMISSION,
  ILLEGAL_SASL_STATE: "That listener does not use SASL; check 'properties.security.protocol'.",
  UNSUPPORTED_SASL_MECHANISM: "Check 'properties.sasl.mechanism'.",
  INCONSISTENT_GROUP_PROTOCOL:
    "Another kind of client is in that group; give this table its own 'properties.group.id'.",
  INVALID_SESSION_TIMEOUT: "Set 'properties.session.timeout.ms' within that range.",
  INVALID_TRANSACTION_TIMEOUT: "Lower 'properties.transaction.timeout.ms'.",
  INVALID_RECORD: 'A compacted topic needs a key on every record.',
};

export function describeFailure(error: unknown): string {
  if (!(error instanceof ConnectionError)) return meaningOf(error).message.replace(/\.$/, '');
  const broker = describeAddress(error.address);
  if (!isTlsFailure(error)) return `no connection to ${broker}, as ${SOCKET_FAULTS[error.code ?? ''] ?? error.message}`;
  return `TLS with ${broker} failed (${error.code!.startsWith('ERR_SSL_') ? error.code : error.message.trim()})`;
}

function fixFor(error: unknown): string | undefined {
  if (error instanceof ConnectionError) {
    return isTlsFailure(error) ? "Check the trust store and key store in 'properties.ssl.*'." : undefined;
  }
  const { name, type = '' } = error as { name: string; type?: string };
  return name === 'KafkaJSSASLAuthenticationError' ? "Check the login in 'properties.sasl.jaas.config'." : FIXES[type];
}

/** `action` completes "cannot …". Errors that are already worded for users pass through. */
export function explain(error: unknown, action: string, fallbackFix?: string): Error {
  if (/^(Outage|Definition)Error$/.test((error as Error).name)) return error as Error;
  const reason = `cannot ${action}: ${describeFailure(error)}`;
  return new OutageError({ reason, fix: fixFor(error) ?? fallbackFix, cause: error });
}
