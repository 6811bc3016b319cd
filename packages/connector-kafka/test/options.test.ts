import { FormatRegistry, parseSchema } from '@rowcast/core';
import { physicalColumns, resolveTable } from '@rowcast/core/internal';
import { describe, expect, test } from 'vitest';
import { clusterSettings } from '../src/options/cluster-settings.ts';
import { Properties } from '../src/options/properties.ts';
import kafka from '../src/index.ts';

const anyFormat = {
  identifier: 'any',
  version: 1,
  supportsSchemaDerivation: true,
  createDeserializer: () => ({ deserialize() {} }),
  createSerializer: () => ({ serialize: () => null }),
};
const base = { connector: 'kafka', topic: 't', format: 'any', 'properties.bootstrap.servers': '127.0.0.1:1' };

/** Creates a job's source and sink on one table, which connects to nothing. */
async function create(options, { defaults = base, ends = ['createSource', 'createSink'] } = {}) {
  const log = [];
  const logger = { debug() {}, info: (line) => log.push(line), warn: (line) => log.push(line) };
  const registry = new FormatRegistry({ logger }).register(kafka).register(anyFormat);
  const given = Object.fromEntries(
    Object.entries({ ...defaults, ...options }).filter(([, value]) => value !== undefined),
  );
  const table = await resolveTable(registry, {
    name: 't',
    columns: physicalColumns(parseSchema('id INT, v STRING')),
    options: given,
  });
  const context = table.context({ bounded: false, shared: new Map() });
  for (const end of ends) await kafka[end](context);
  return { options: context.options, log };
}

const exactlyOnce = {
  'sink.delivery-guarantee': 'exactly-once',
  'sink.transactional-id-prefix': 'p',
  'properties.group.id': 'g',
};
const keyed = { 'key.format': 'any', 'key.fields': 'id' };
const specific = { 'scan.startup.mode': 'specific-offsets', 'scan.startup.specific-offsets': 'partition:0,offset:1' };
const tls = { 'properties.security.protocol': 'SSL' };

test.each([
  [{ 'properties.bootstrap.servers': undefined }, "'properties.bootstrap.servers' is required"],
  [{ 'properties.bootstrap.servers': 'kafka' }, '"kafka", which is no host and port'],
  [{ topic: undefined }, "exactly one of 'topic' and 'topic-pattern'"],
  [{ topic: 'a,b' }, '"a,b" cannot be the name of a topic'],
  [{ topic: undefined, 'topic-pattern': 'a)|(b' }, 'no JavaScript regular expression'],
  [{ topic: undefined, 'topic-pattern': '\\Qa.b\\E' }, 'no JavaScript regular expression'],
  [{ topic: 'a;b' }, "needs each row's topic"],
  [{ 'dead-letter.topic': 't' }, 'a topic that the table reads'],
  [{ 'scan.startup.mode': 'timestamp' }, "needs 'scan.startup.timestamp-millis'"],
  [{ ...exactlyOnce, 'sink.checkpoint-interval': '1 min' }, 'must be longer than'],
  [{ ...specific, 'scan.startup.specific-offsets': 'partition:0,offset:-1' }, 'no partition and offset'],
  [{ ...specific, topic: 'a;b' }, 'only with a single topic'],
  [{ 'scan.bounded.mode': 'group-offsets' }, "'properties.group.id' is needed"],
  [{ 'key.format': 'any' }, "'key.format' and 'key.fields' need each other"],
  [{ ...keyed, 'key.fields': 'ID' }, 'no physical column'],
  [{ ...keyed, 'key.fields-prefix': 'i' }, 'EXCEPT_KEY'],
  [{ ...keyed, 'key.fields-prefix': 'k_', 'value.fields-include': 'EXCEPT_KEY' }, 'does not start with'],
  [{ ...keyed, 'sink.partitioner': 'round-robin' }, 'would scatter'],
  [{ 'sink.partitioner': 'com.example.ByRegion' }, 'a Java class cannot run here'],
  [{ 'properties.compression.type': 'brotli' }, "must be one of 'none', 'gzip'"],
  [{ 'properties.session.timeout.ms': '10s' }, 'must be a whole number'],
  [{ 'properties.acks': '0' }, "cannot give 'at-least-once'"],
  [{ ...exactlyOnce, 'sink.transactional-id-prefix': undefined }, "needs 'sink.transactional-id-prefix'"],
  [{ ...exactlyOnce, 'properties.group.id': undefined }, "needs 'properties.group.id'"],
  [{ ...exactlyOnce, 'scan.offset-store.path': 'offsets.json' }, 'commit to its group'],
  [{ 'properties.ssl.cipher.suites': 'x' }, 'concerns security'],
  [{ 'properties.sasl.mechanism': 'PLAIN' }, 'would have no effect under PLAINTEXT'],
  [{ ...tls, 'properties.ssl.truststore.type': 'JKS' }, "must be 'PEM'"],
  [{ ...tls, 'properties.ssl.truststore.location': 'missing.pem' }, 'cannot be read (ENOENT)'],
  [{ ...tls, 'properties.ssl.truststore.certificates': 'text' }, 'holds no certificate'],
  [{ 'properties.security.protocol': 'SASL_SSL', 'properties.sasl.mechanism': 'GSSAPI' }, "must be one of 'PLAIN'"],
])('refuses %j', async (options, message) => {
  await expect(create(options)).rejects.toMatchObject({
    name: 'DefinitionError',
    message: expect.stringContaining(message),
  });
});

test('exactly-once needs a Kafka source', async () => {
  await expect(create(exactlyOnce, { ends: ['createSink'] })).rejects.toThrow('needs a Kafka source');
  expect((await create(exactlyOnce)).log).toEqual([]);
});

test('a property that cannot be honoured is named', async () => {
  const { log } = await create({ 'properties.linger.ms': 5, 'properties.acks': 'all' }, { ends: ['createSource'] });
  expect(log).toEqual(['the property "linger.ms" cannot be honoured and is ignored.']);
});

test('the detail of another startup mode is ignored, with a warning', async () => {
  const { log } = await create({ ...specific, 'scan.startup.mode': 'earliest-offset' });
  expect(log).toEqual(["'scan.startup.specific-offsets' is ignored, as 'scan.startup.mode' is 'earliest-offset'."]);
});

test('legacy keys mean what the current ones do', async () => {
  const legacy = {
    'connector.type': 'kafka',
    'connector.version': 'universal',
    'connector.topic': 't',
    'connector.properties.0.key': 'zookeeper.connect',
    'connector.properties.0.value': '127.0.0.1:2',
    'connector.properties.1.key': 'bootstrap.servers',
    'connector.properties.1.value': '127.0.0.1:1',
    'connector.startup-mode': 'specific-offsets',
    'connector.specific-offsets.0.partition': '0',
    'connector.specific-offsets.0.offset': '1',
    'connector.sink-partitioner': 'fixed',
    'connector.properties.flink.partition-discovery.interval-millis': '300000',
    'update-mode': 'append',
    'format.type': 'any',
  };
  const { options, log } = await create(legacy, { defaults: {} });
  expect(options).toEqual((await create({ ...specific, 'sink.partitioner': 'fixed' })).options);
  expect(log).toEqual([expect.stringMatching(/zookeeper\.connect' is ignored/)]);
  await expect(create({ ...legacy, 'connector.properties.1.value': undefined }, { defaults: {} })).rejects.toThrow(
    'need each other',
  );
});

describe('client settings', () => {
  const settingsOf = (values) => clusterSettings(new Properties({ 'bootstrap.servers': 'a:1', ...values }), '.');
  const loginOf = (config) =>
    settingsOf({ 'security.protocol': 'sasl_plaintext', 'sasl.mechanism': 'plain', 'sasl.jaas.config': config }).sasl;

  test('brokers may have a scheme, spaces or an IPv6 address', () => {
    expect(settingsOf({ 'bootstrap.servers': 'PLAINTEXT://a.b:1, [::1]:2,' }).bootstrapServers).toEqual([
      { host: 'a.b', port: 1 },
      { host: '::1', port: 2 },
    ]);
  });

  test.each([
    ['x.PlainLoginModule required username="u" password="p";', 'p'],
    ['org.apache.flink.kafka.shaded.x.ScramLoginModule required\n  password=\'a "b";\'\n  username=u ;', 'a "b";'],
    ['x.PlainLoginModule required username="u" password="a\\"b\\\\"', 'a"b\\'],
  ])('reads the login %j', (config, password) => {
    expect(loginOf(config)).toEqual({ mechanism: 'PLAIN', username: 'u', password });
  });

  test.each([
    'x.Krb5LoginModule required username="u" password="hunter2";',
    'x.ScramLoginModule required username="u" password="hunter2" tokenauth=true;',
    'x.PlainLoginModule required username="u" password="hunter2;',
  ])('refuses the login %j without repeating it', (config) => {
    expect(() => loginOf(config)).toThrow(/^(?!.*hunter2).*sasl\.jaas\.config/);
  });
});
