// kafkajs knows the error codes up to 88, and calls every later one unknown and not worth another attempt.

/** What a broker's error code means. */
export interface ErrorMeaning {
  readonly type?: string;
  readonly retriable?: boolean;
  readonly message: string;
}

/** The later codes that Java's client retries or that concern a transaction. All others are final there too. */
const LATER_CODES: Readonly<Record<string, ErrorMeaning>> = {
  89: { type: 'THROTTLING_QUOTA_EXCEEDED', retriable: true, message: 'a quota has been exceeded' },
  90: { type: 'PRODUCER_FENCED', message: 'another producer has taken over the transactional id' },
  100: { type: 'UNKNOWN_TOPIC_ID', retriable: true, message: "the broker does not know the topic's id" },
  103: { type: 'INCONSISTENT_TOPIC_ID', retriable: true, message: 'the broker has another id for the topic' },
  106: { type: 'FETCH_SESSION_TOPIC_ID_ERROR', retriable: true, message: 'the fetch session has other topic ids' },
  120: { type: 'TRANSACTION_ABORTABLE', message: 'the broker asks for the transaction to be aborted' },
  122: { type: 'SHARE_SESSION_NOT_FOUND', retriable: true, message: 'the share session is not known' },
  123: { type: 'INVALID_SHARE_SESSION_EPOCH', retriable: true, message: "the share session's epoch is wrong" },
  133: { type: 'SHARE_SESSION_LIMIT_REACHED', retriable: true, message: 'there are too many share sessions' },
};

/** kafkajs's own decoders make these errors too, and keep such a code only in the message. */
export function meaningOf(error: unknown): ErrorMeaning {
  const given = error as ErrorMeaning;
  if (given.type !== 'KAFKAJS_UNKNOWN_ERROR_CODE') return given;
  const code = given.message.split(' ').at(-1)!;
  return LATER_CODES[code] ?? { type: given.type, message: `the broker answered with Kafka's error code ${code}` };
}
