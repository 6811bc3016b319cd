// Each case is one that kafkajs 2.2.4 gets wrong. The corrections that need a broker are in test/kafka.
import { once } from 'node:events';
import net from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Connection } from '../src/kafkajs/connection.ts';
import { fetch } from '../src/kafkajs/corrections/fetch.ts';
import { metadata } from '../src/kafkajs/corrections/metadata.ts';
import { Encoder } from '../src/kafkajs/internals.ts';
import { batchAt, emptied, markerAt, readFetch } from './batches.ts';

describe('fetch', () => {
  /** Decodes a response for one partition. `aborted` are pairs of a producer and a first offset. */
  async function fetched(batches, { aborted = [], from } = {}) {
    const transactions = aborted.map(([producer, first]) => new Encoder().writeInt64(producer).writeInt64(first));
    const partition = new Encoder().writeInt32(0).writeInt16(0).writeInt64(99).writeInt64(99).writeInt64(0);
    partition
      .writeArray(transactions)
      .writeInt32(-1)
      .writeBytes(Buffer.concat(await Promise.all(batches)));
    const topic = new Encoder().writeString('t').writeArray([partition]);
    const payload = new Encoder().writeInt32(0).writeInt16(0).writeInt32(0).writeArray([topic]).buffer;
    const [answer] = (await fetch({ topics: [] }).response.decode(payload)).partitions;
    return readFetch(answer.batches, { aborted: answer.aborted, from });
  }
  const by = (producerId) => ({ producerId });

  test('an aborted record whose key is a 32-bit zero is no abort marker', async () => {
    const records = [{ key: Buffer.alloc(4), value: Buffer.from('aborted') }, 'aborted'];
    const batches = [
      batchAt(0, records, by(1)),
      markerAt(2, 1, 'abort'),
      batchAt(3, ['kept'], by(1)),
      markerAt(4, 1, 'commit'),
    ];
    expect(await fetched(batches, { aborted: [[1, 0]] })).toMatchObject({ values: ['kept'], position: 5 });
  });

  test('a fetch may start inside two aborted transactions', async () => {
    const batches = [batchAt(5, ['aborted'], by(2)), batchAt(6, ['aborted'], by(1)), batchAt(7, ['kept'])];
    const aborted = [
      [1, 0],
      [2, 1],
    ];
    expect((await fetched(batches, { aborted, from: 5 })).values).toEqual(['kept']);
  });

  test('the aborted transactions may be listed in any order', async () => {
    const batches = [batchAt(0, ['aborted'], by(1)), batchAt(1, ['kept']), batchAt(2, ['aborted'], by(2))];
    const aborted = [
      [2, 2],
      [1, 0],
    ];
    expect((await fetched(batches, { aborted })).values).toEqual(['kept']);
  });

  test('a batch that compaction has emptied is passed', async () => {
    expect(await fetched([emptied(await batchAt(0, ['a', 'b', 'c']))])).toMatchObject({ values: [], position: 3 });
  });

  test('a flipped bit is noticed', async () => {
    const batch = await batchAt(0, ['amount=100']);
    batch[batch.length - 2] ^= 1;
    await expect(fetched([batch])).rejects.toThrow('fails its checksum');
  });

  test('a batch of 150,000 records is read', async () => {
    expect((await fetched([batchAt(0, Array(150_000).fill('x'))])).records).toHaveLength(150_000);
  });

  test('headers keep their order, their nulls and any name', async () => {
    const headers = ['constructor', 'a', '__proto__', 'a'].map((key, index) => ({
      key,
      value: index ? Uint8Array.of(index) : null,
    }));
    expect((await fetched([batchAt(0, [{ headers }])])).records[0].headers).toEqual(headers);
  });
});

describe('a socket', () => {
  async function connectionTo(onSocket) {
    const server = net.createServer((socket) => onSocket(socket.on('error', () => {}))).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const settings = { clientId: 'test', connectTimeoutMs: 60_000, requestTimeoutMs: 600_000 };
    const connection = new Connection({ host: '127.0.0.1', port: server.address().port }, settings);
    onTestFinished(() => {
      connection.close();
      server.close();
    });
    return connection;
  }

  const METADATA = 3;

  /** Answers the ApiVersions request that opens a connection. */
  function versionsAnswer(request) {
    const range = new Encoder().writeInt16(METADATA).writeInt16(0).writeInt16(12);
    const answer = new Encoder().writeInt32(request.readInt32BE(8)).writeInt16(0).writeArray([range]).writeInt32(0);
    return new Encoder().writeBytes(answer.buffer).buffer;
  }

  test('that ends inside a response is not followed by another, which would complete it', async () => {
    const halfAnswer = vi.fn((socket) =>
      socket.on('data', (request) => {
        if (request.readInt16BE(4) === METADATA) socket.end(Buffer.of(0, 0, 0, 100, 1, 2));
        else socket.write(versionsAnswer(request));
      }),
    );
    const connection = await connectionTo(halfAnswer);
    for (let attempt = 0; attempt < 2; attempt++)
      await expect(connection.send(metadata([], false))).rejects.toThrow('closed');
    expect(connection.isUsable).toBe(false);
    expect(halfAnswer).toHaveBeenCalledTimes(1);
  });

  test('that answers in another protocol is given up at once', async () => {
    const connection = await connectionTo((socket) =>
      socket.once('data', () => socket.write('HTTP/1.1 400 Bad Request')),
    );
    await expect(connection.send(metadata([], false))).rejects.toThrow("does not answer in Kafka's protocol");
  });

  test('can be closed while a request waits', async () => {
    const connection = await connectionTo((socket) => socket.once('data', () => connection.close()));
    await expect(connection.send(metadata([], false))).rejects.toThrow('the connection was closed');
  });
});
