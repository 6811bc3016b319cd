import { isFailure, messageCharset, withinColumn } from '@rowcast/codec';
import { DataError } from '@rowcast/core';
import type { WireForm } from './wire-form.js';

export async function textForm(charsetName: string, column: string): Promise<WireForm<string>> {
  const charset = await messageCharset(charsetName);
  return {
    read(bytes) {
      const text = charset.toText(bytes);
      if (!isFailure(text)) return text;
      throw new DataError({
        column,
        reason: text.reason,
        fix: "Set 'charset' to the one they were written in, or declare the column as BYTES.",
      });
    },
    write(text) {
      try {
        return charset.fromText(text);
      } catch (error) {
        throw withinColumn(error, column);
      }
    },
  };
}
