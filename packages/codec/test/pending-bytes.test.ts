import { expect, test } from 'vitest';
import { PendingBytes } from '../src/read/pending-bytes.ts';

test('zeros follow padded bytes, in memory that is new or used again', () => {
  const pending = new PendingBytes(2);
  const taken = [];
  let unread = '';
  for (const chunk of ['abcdef', 'g', 'h', 'ijklmnopqrs', 't', ...'uvwxyz']) {
    pending.append(Buffer.from(chunk));
    unread += chunk;
    expect(String(pending.padded())).toBe(`${unread}\0\0`);
    taken.push(String(pending.take(2)));
    unread = unread.slice(2);
  }
  expect(taken.join('')).toBe('abcdefghijklmnopqrstuv');
  expect(pending.offset).toBe(22);
});
