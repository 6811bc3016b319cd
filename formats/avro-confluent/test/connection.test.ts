import { inspect } from 'node:util';
import { beforeEach, describe, expect, test } from 'vitest';
import { definitionError, failure, record } from '../../avro/test/support.ts';
import { startStandIn } from './stand-in-registry.ts';
import { formatAt, frame, rowsOf } from './support.ts';

const outage = (message) => failure('OutageError', message);
const message = frame(1, '02');
const read = (url, options) => formatAt(url, options).decode('n INT', message);

let registry;
beforeEach(async () => {
  registry = await startStandIn({ basePath: '/registry' });
  registry.add(record({ n: 'int' }));
});

describe('an outage', () => {
  test('is waited out, with one warning', async () => {
    const faults = [[503, {}], 'reset', [429, {}]];
    registry.intercept = () => faults.shift();
    const format = formatAt(registry.url, { 'retry-timeout': '1 min' });
    expect(await format.decode('n INT', message)).toEqual({ n: 1 });
    expect(format.logs).toEqual([expect.stringMatching(/Trying again.*HTTP 503/)]);
  });

  test.each([
    [[500, { message: 'store\u001b failed' }], /not available at http.*HTTP 500: "store\\u001b failed".*retry-timeout/],
    ['hang', /no answer in 500 ms/],
    ['reset', /ECONNRESET/],
  ])('that lasts fails the job and blames no record: %j', async (fault, reason) => {
    registry.intercept = () => fault;
    const format = formatAt(registry.url, {
      'retry-timeout': '300 ms',
      ...(fault === 'hang' && { 'request-timeout': '500 ms' }),
    });
    await expect(format.serializer('n INT', { subject: 's' })).rejects.toMatchObject(outage(reason));
    await expect(format.decode('n INT', message)).rejects.toMatchObject(outage(reason));
  });

  test('is not remembered', async () => {
    const deserializer = await formatAt(registry.url, { 'retry-timeout': '0 s' }).deserializer('n INT');
    registry.intercept = () => [502, {}];
    await expect(rowsOf(deserializer, message)).rejects.toMatchObject(outage(/502/));
    registry.intercept = () => undefined;
    expect(await rowsOf(deserializer, message)).toEqual([{ n: 1 }]);
  });

  test('of one address is bridged by the next', async () => {
    const broken = await startStandIn();
    broken.intercept = () => 'reset';
    const format = formatAt(`${broken.url}, ${registry.url}/`, { 'retry-timeout': '0 s' });
    expect(await format.decode('n INT', message)).toEqual({ n: 1 });
    await format.serializer('n INT', { subject: 's' });
    expect(broken.requests).toHaveLength(1);
  });

  test('is also what a wrong path is, as its 404 says nothing about the id', async () => {
    await expect(read(registry.url.replace('/registry', ''))).rejects.toMatchObject(
      outage(/does not answer as a schema registry.*404/),
    );
  });
});

describe('credentials', () => {
  const password = 's3,cr:t@/é';
  const basic = `Basic ${Buffer.from(`ann:${password}`).toString('base64')}`;
  const inUrl = () => registry.url.replace('//', `//ann:${encodeURIComponent(password)}@`);
  const ways = [
    [
      'basic',
      () => registry.url,
      { 'basic-auth.credentials-source': 'USER_INFO', 'basic-auth.user-info': `ann:${password}` },
      basic,
    ],
    ['the address', inUrl, {}, basic],
    ['properties', () => registry.url, { 'properties.basic.auth.user.info': `ann:${password}` }, basic],
    [
      'bearer',
      () => registry.url,
      { 'bearer-auth.credentials-source': 'STATIC_TOKEN', 'bearer-auth.token': 's3token' },
      'Bearer s3token',
    ],
  ];

  test.each(ways)('are sent: %s', async (_, url, options, authorization) => {
    registry.intercept = ({ headers }) => (headers.authorization === authorization ? undefined : [401, {}]);
    expect(await read(url(), options)).toEqual({ n: 1 });
    await expect(read(registry.url)).rejects.toMatchObject(outage(/refuses access.*'basic-auth.user-info'/));
    expect(registry.requests).toHaveLength(2);
  });

  test.each(ways)('reach no error and no log: %s', async (_, url, options, authorization) => {
    const echo = authorization === basic ? `${basic} is ann:${password}` : authorization;
    for (const status of [401, 404, 500]) {
      registry.intercept = () => [status, { message: echo }];
      const format = formatAt(url(), { ...options, 'retry-timeout': '50 ms' });
      const error = await format.decode('n INT', message).catch((error) => error);
      expect(error.name).toBe('OutageError');
      expect(inspect([error, format.logs], { depth: 9 })).not.toMatch(new RegExp(`s3|${basic.slice(6, 20)}`));
    }
  });

  test('do not follow a redirect', async () => {
    const elsewhere = await startStandIn();
    registry.intercept = () => [307, {}, { location: elsewhere.url }];
    await expect(read(inUrl())).rejects.toMatchObject(outage(/HTTP 307/));
    expect(elsewhere.requests).toEqual([]);
  });

  test.each([
    [{ url: 'ann:s3cret@127.0.0.1' }, /not the address of a registry/],
    [{ url: 'http://127.0.0.1:1/s3cret@127.0.0.1' }, /percent-encoded/],
    [{ 'basic-auth.user-info': 's3cret' }, /user:password/],
    [{ 'basic-auth.credentials-source': 'USER_INFO' }, /needs 'basic-auth.user-info'/],
    [{ 'bearer-auth.token': 's3cret\r\nhost: x' }, /character that no token has/],
    [{ 'bearer-auth.token': 's3cret', 'basic-auth.user-info': 'ann:s3cret' }, /both basic and bearer/],
    [{ 'properties.bearer.auth.client.secret': 's3cret' }, /cannot honour.*bearer\.auth\.client\.secret/],
    [{ 'properties.bearer.auth.credentials.source': 'OAUTHBEARER' }, /cannot honour "OAUTHBEARER"/],
    [{ 'ssl.truststore.location': 'missing.pem' }, /"missing.pem".*ENOENT/],
    [{ 'ssl.truststore.location': 'package.json' }, /no PEM certificate/],
    [{ 'ssl.keystore.location': 'package.json', 'ssl.keystore.password': 's3cret' }, /PKCS #12/],
  ])('are checked without connecting: %j', async (options, reason) => {
    const error = await formatAt(registry.url, options)
      .deserializer('n INT')
      .catch((error) => error);
    expect(error).toMatchObject(definitionError(reason));
    expect(inspect(error)).not.toContain('s3cret');
    expect(registry.requests).toEqual([]);
  });
});

test('a property without effect is named in a warning', async () => {
  const format = formatAt(registry.url, { 'properties.use.latest.version': 'true' });
  await format.deserializer('n INT');
  expect(format.logs).toEqual([expect.stringContaining('"use.latest.version" has no effect')]);
});
