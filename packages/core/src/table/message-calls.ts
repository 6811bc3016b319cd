// What lies between a caller and a format's own deserializer and serializer.
import { DataError, DefinitionError } from '../errors.js';
import { limitError } from '../limit-error.js';
import type { ChangeKind, ChangeMode, Collector } from '../spi/collector.js';
import { expectBytes, expectRow, guardDeserializer } from '../spi/contract.js';
import type {
  Deserializer,
  MessageContext,
  MessageDeserializer,
  OutgoingMessageContext,
  Serializer,
} from '../spi/messages.js';
import type { Limits } from '../spi/services.js';
import { quote } from '../text.js';

export interface CallRules {
  /** Such as `the format 'json'`. */
  readonly subject: string;
  readonly limits: Limits;
  readonly changeMode: ChangeMode;
  readonly usesMessageContext: boolean;
  /** Stands in where a caller gives no context. */
  readonly topic: string | undefined;
}

export function messageDeserializer(deserializer: Deserializer, rules: CallRules): MessageDeserializer {
  const { subject, limits, usesMessageContext, topic } = rules;
  const noContext: MessageContext = { topic, headers: [] };
  let current = noContext;
  // A format that has not asked gets no further argument, as its function may be a library's that takes any number.
  const called: Deserializer = usesMessageContext
    ? {
        deserialize: (bytes, out) => deserializer.deserialize(bytes, out, current),
        deserializeNull: (out) => deserializer.deserializeNull?.(out, current),
      }
    : deserializer;
  const deserialize = guardDeserializer(called, subject, expectRow);

  function refuse(bytes: Uint8Array, out: Collector): void {
    if (!ArrayBuffer.isView(bytes) || bytes.length === undefined)
      throw new DefinitionError({ reason: 'deserialize takes a Uint8Array or null', fix: 'Use Buffer.from().' });
    const error = limitError('recordSize', limits);
    if (!deserializer.reject) throw error;
    deserializer.reject({ outcome: 'rejected', code: 'limit', reason: error.reason, fix: error.fix }, out);
  }

  return {
    deserialize(bytes, out, message) {
      if (usesMessageContext) current = message ?? noContext;
      if (bytes == null) return called.deserializeNull?.(out);
      return typeof bytes === 'object' && bytes.length <= limits.recordSize
        ? deserialize(bytes, out)
        : refuse(bytes, out);
    },
    close: async () => deserializer.close?.(),
  };
}

/** The kind to hand a format. Anything that is no kind counts as none, as `rows.map(serialize)` passes an index. */
function kindFor({ subject, changeMode }: CallRules, kind: unknown): ChangeKind | undefined {
  if (kind !== '-U' && kind !== '+U' && kind !== '-D') return changeMode === 'insert-only' ? undefined : '+I';
  if (changeMode === 'retract' || (changeMode === 'upsert' && kind !== '-U')) return kind;
  throw new DefinitionError({ reason: `${subject} cannot write a ${kind} row, as its change mode is ${changeMode}` });
}

export function messageSerializer(serializer: Serializer, rules: CallRules): Serializer {
  const { subject, usesMessageContext, topic } = rules;
  const isPlain = rules.changeMode === 'insert-only' && !usesMessageContext;

  const serializeWithMore: Serializer['serialize'] = (row, givenKind, message) => {
    const kind = kindFor(rules, givenKind);
    if (!usesMessageContext) return kind === undefined ? serializer.serialize(row) : serializer.serialize(row, kind);
    if (message?.headers) return serializer.serialize(row, kind, message);
    const own: OutgoingMessageContext = { topic, headers: [] };
    const bytes = serializer.serialize(row, kind, own);
    if (own.headers.length === 0) return bytes;
    throw new DataError({
      reason: `${subject} sets the header ${quote(String(own.headers[0].key))}, which would be lost here`,
      fix: 'Write to a topic, or pass { headers: [] } as the third argument of serialize.',
    });
  };

  return {
    open: () => serializer.open?.(),
    serialize(row, kind, message) {
      const bytes = isPlain && kind === undefined ? serializer.serialize(row) : serializeWithMore(row, kind, message);
      return bytes === null ? null : expectBytes(bytes, subject);
    },
    close: () => serializer.close?.(),
  };
}
