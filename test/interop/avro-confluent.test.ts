// avro-confluent on a real registry (Apicurio's Confluent API), with @kafkajs/confluent-schema-registry as the other
// client. Outages and authentication are tested on a stand-in, in formats/avro-confluent/test.
import { SchemaRegistry, SchemaType } from '@kafkajs/confluent-schema-registry';
import { FormatRegistry } from 'rowcast';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startStandIn } from '../../formats/avro-confluent/test/stand-in-registry.ts';
import { makeCertificates } from '../jvm/certificates.mjs';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { startRegistry } from '../jvm/registry.mjs';
import { rowcast } from '../support/command.ts';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';

/** A FormatRegistry of its own each time, so that the answers come from the registry and not from a cache. */
async function create(what, columns, options) {
  const prefixed = Object.entries(options).map(([key, value]) => [`avro-confluent.${key}`, value]);
  return (await FormatRegistry.discover())[what](columns, {
    format: 'avro-confluent',
    ...Object.fromEntries(prefixed),
  });
}

const encode = async (columns, row, options) =>
  Buffer.from((await create('createSerializer', columns, options)).serialize(row));

async function decode(columns, bytes, options) {
  const rows = [];
  await (await create('createDeserializer', columns, options)).deserialize(bytes, { collect: (row) => rows.push(row) });
  return rows;
}

const order = (...fields) => JSON.stringify({ type: 'record', name: 'Order', namespace: 'shop', fields });
const id = { name: 'id', type: 'long' };

describeJvm('avro-confluent on a real registry', () => {
  let registry, url, peer;
  beforeAll(async () => {
    registry = await startRegistry();
    url = registry.url;
    peer = new SchemaRegistry({ host: url });
  }, 900_000);
  afterAll(() => registry?.stop());

  const register = async (subject, schema) => {
    const response = await fetch(`${url}/subjects/${subject}/versions`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ schema }),
    });
    return (await response.json()).id;
  };

  test('the other client reads what we register and write', async () => {
    const columns = 'id BIGINT NOT NULL, note STRING, seen TIMESTAMP(3), tags ARRAY<STRING NOT NULL>';
    const row = { id: 2n ** 40n, note: '東京', seen: '1970-01-01T00:00:01.500', tags: ['a'] };
    const message = await encode(columns, row, { url, subject: 'ours value' });
    expect({ ...(await peer.decode(message)) }).toEqual({ id: 2 ** 40, note: '東京', seen: 1500, tags: ['a'] });
    expect(await encode(columns, row, { url, subject: 'ours value', 'auto-register': false })).toEqual(message);
    expect(await (await fetch(`${url}/subjects`)).json()).toContain('ours value');
  });

  test('we read each version of what the other client registers and writes', async () => {
    const state = { name: 'state', type: { type: 'enum', name: 'State', symbols: ['NEW', 'PAID'] }, default: 'NEW' };
    const rows = [];
    for (const [schema, value] of [
      [order(id), { id: 1 }],
      [order(state, id), { state: 'PAID', id: 2 }],
    ]) {
      const registered = await peer.register({ type: SchemaType.AVRO, schema }, { subject: 'theirs-value' });
      rows.push(...(await decode('id BIGINT, state STRING', await peer.encode(registered.id, value), { url })));
    }
    expect(rows).toEqual([
      { id: 1n, state: null },
      { id: 2n, state: 'PAID' },
    ]);
  });

  test('an id is found under a subject that does not hold it', async () => {
    const message = await peer.encode(await register('shop.Order', order(id)), { id: 4 });
    expect(await decode('id BIGINT', message, { url, subject: 'elsewhere-value' })).toEqual([{ id: 4n }]);
  });

  test('looking up finds a registered schema, and registers none', async () => {
    const schema = order(id, { name: 'paid', type: 'boolean' });
    const write = () =>
      encode('', { id: 3n, paid: true }, { url, schema, subject: 'lookup-value', 'auto-register': false });
    await expect(write()).rejects.toThrow(/not registered/);
    const registered = await register('lookup-value', schema);
    expect(await write()).toEqual(await peer.encode(registered, { id: 3, paid: true }));
  });

  test('an incompatible schema is refused', async () => {
    await peer.register(
      { type: SchemaType.AVRO, schema: order(id) },
      { subject: 'strict-value', compatibility: 'BACKWARD' },
    );
    const options = { url, subject: 'strict-value', schema: order({ name: 'id', type: 'string' }) };
    await expect(encode('', { id: 'x' }, options)).rejects.toMatchObject({
      name: 'DefinitionError',
      message: expect.stringContaining('incompatible'),
    });
  });

  test('an unknown id is a bad record, and a wrong path is an outage', async () => {
    const message = Buffer.from('000000270f02', 'hex');
    await expect(decode('id BIGINT', message, { url })).rejects.toMatchObject({ name: 'DataError' });
    await expect(decode('id BIGINT', message, { url: `${url}/nothing` })).rejects.toMatchObject({
      name: 'OutageError',
    });
  });

  test('a job writes a file of frames, and its columns are inferred', () => {
    const cwd = temporaryFolder({ 'in.json': '{"id":9007199254740993}\n{"id":null}\n' });
    const frames = fileTable('frames', 'id BIGINT', 'frames', 'avro-confluent', {
      'format.url': url,
      'format.subject': 'file',
    });
    const job = `${fileTable('source', 'id BIGINT', 'in.json', 'json')} ${frames} INSERT INTO frames SELECT * FROM source`;
    expect(rowcast(['run', '-e', job], { cwd }).status).toBe(0);
    const read = rowcast(['decode', 'frames', '--format', 'avro-confluent', '--set', `format.url=${url}`], { cwd });
    expect(read.lines).toEqual(['{"id":9007199254740993}', '{"id":null}']);
  });
});

describeJvm('avro-confluent over TLS', () => {
  test('trusts the given authority alone, and shows its own certificate', async () => {
    const { authority, server, client } = await makeCertificates(temporaryFolder());
    const tls = { key: server.key, cert: server.certificate, ca: authority.certificate, requestCert: true };
    const { url, add } = await startStandIn({ tls });
    add('"long"');
    const read = (options) =>
      decode('id BIGINT', Buffer.from('000000000102', 'hex'), { url, 'retry-timeout': '0 s', ...options });
    const trust = { 'ssl.truststore.location': authority.certificateFile };
    const identity = { 'ssl.keystore.location': client.keystoreFile };
    expect(await read({ ...trust, ...identity })).toEqual([{ id: 1n }]);
    for (const half of [trust, identity]) await expect(read(half)).rejects.toMatchObject({ name: 'OutageError' });
  });
});
