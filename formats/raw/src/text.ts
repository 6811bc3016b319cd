import { withinColumn } from '@rowcast/codec';
import { DataError, loadCharset } from '@rowcast/core';
import type { WireForm } from './wire-form.js';

export async function textForm(charsetName: string, column: string): Promise<WireForm<string>> {
  const charset = await loadCharset(charsetName);
  return {
    read(bytes) {
      const { text, valid } = charset.decode(bytes);
      if (valid) return text;
      throw new DataError({
        column,
        reason: `the bytes are not valid ${charset.name}`,
        fix: "Set 'charset' to the one they were written in, or declare the column as BYTES.",
      });
    },
    write(text) {
      try {
        return charset.encode(text);
      } catch (error) {
        throw withinColumn(error, column);
      }
    },
  };
}
