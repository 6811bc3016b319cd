import { AclOperationTypes, AclPermissionTypes, AclResourceTypes, ResourcePatternTypes } from 'kafkajs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startBroker } from '../jvm/broker.mjs';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { readAll } from './support/records.ts';
import { kafkaTable, newEnvironment } from './support/tables.ts';
import { uniqueName, until, useTopics } from './support/topics.ts';

describeJvm('a broker with access lists', () => {
  let broker;
  const topics = useTopics(() => broker.bootstrapServers);
  beforeAll(async () => {
    const properties = {
      'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
      // The plain listener, through which the tests set things up.
      'super.users': 'User:ANONYMOUS',
    };
    broker = await startBroker({ secure: true, properties });
  });
  afterAll(() => broker.stop());

  /** The permissions that docs/kafka.md lists. */
  const needs = {
    source: ['TOPIC', 'READ'],
    group: ['GROUP', 'READ'],
    sink: ['TOPIC', 'WRITE'],
    prefix: ['TRANSACTIONAL_ID', 'WRITE'],
  };

  async function copyWith(granted, guarantee) {
    const { sasl, username, password } = broker.secure;
    const names = Object.fromEntries(Object.keys(needs).map((need) => [need, uniqueName(need)]));
    await topics.allow(
      granted.map((need) => ({
        resourceType: AclResourceTypes[needs[need][0]],
        resourceName: names[need],
        resourcePatternType: ResourcePatternTypes[need === 'prefix' ? 'PREFIXED' : 'LITERAL'],
        principal: `User:${username}`,
        host: '*',
        operation: AclOperationTypes[needs[need][1]],
        permissionType: AclPermissionTypes.ALLOW,
      })),
    );
    // A broker learns of topics and permissions in order, so it knows these when it serves the topics.
    await topics.create({ name: names.source, messages: ['{"id":1}'] });
    await topics.create({ name: names.sink });

    const client = {
      'properties.bootstrap.servers': sasl,
      'properties.security.protocol': 'SASL_PLAINTEXT',
      'properties.sasl.mechanism': 'PLAIN',
      'properties.sasl.jaas.config': `PlainLoginModule required username="${username}" password="${password}";`,
    };
    const writing = { 'sink.delivery-guarantee': guarantee, 'sink.transactional-id-prefix': names.prefix };
    const { environment } = await newEnvironment();
    const error = await environment
      .execute(
        `${kafkaTable('a', 'id INT', { ...client, topic: names.source, 'properties.group.id': names.group })}
        ${kafkaTable('b', 'id INT', { ...client, topic: names.sink, ...writing })}
        INSERT INTO b SELECT * FROM a`,
      )
      .then(
        () => undefined,
        (thrown) => thrown,
      );
    return { names, error };
  }

  test.each([
    ['at-least-once', ['source', 'group', 'sink']],
    ['exactly-once', ['source', 'group', 'sink', 'prefix']],
  ])('lets a job run %s with permissions for %j alone', async (guarantee, granted) => {
    const { names, error } = await copyWith(granted, guarantee);
    expect(error).toBeUndefined();
    const options = { topic: names.sink, 'properties.bootstrap.servers': broker.bootstrapServers };
    await until(async () => expect(await readAll(options)).toEqual(['{"id":1}']));
  });

  test.each(Object.keys(needs))('fails a job that lacks the one for its %s, which is named', async (lacking) => {
    const granted = Object.keys(needs).filter((need) => need !== lacking);
    const { names, error } = await copyWith(granted, 'exactly-once');
    expect(error.name).toBe('OutageError');
    expect(error.message).toContain(names[lacking]);
    expect(error.message).toContain("Ask the cluster's administrator for that permission.");
    expect(await topics.committed(names.group, names.source)).toEqual([-1]);
  });
});
