import { jsonEncoder, type MessageCharset } from '@rowcast/codec';
import type { Serializer } from '@rowcast/core';
import { checkMapKeys } from './map-keys.js';
import type { JsonContext } from './options.js';

export function createSerializer(context: JsonContext, charset: MessageCharset): Serializer {
  checkMapKeys(context.schema);
  const encode = jsonEncoder(context.schema, context);
  return { serialize: (row) => charset.fromUtf8(encode(row)) };
}
