import { jsonEncoder, type MessageCharset } from '@rowcast/codec';
import type { Serializer } from '@rowcast/core';
import { checkMapKeys } from './map-keys.js';
import type { JsonContext } from './options.js';

export function createSerializer(context: JsonContext, charset: MessageCharset): Serializer {
  const { schema, options, limits, legacy } = context;
  checkMapKeys(schema);
  // Legacy Flink reads no other timestamps.
  const standard = options['timestamp-format.standard'] ?? (legacy ? 'RFC-3339' : 'SQL');
  const encode = jsonEncoder(schema, { options: { ...options, 'timestamp-format.standard': standard }, limits });
  return { serialize: (row) => charset.fromUtf8(encode(row)) };
}
