import { randomUUID } from 'node:crypto';
import { Kafka, logLevel } from 'kafkajs';
import { inject } from 'vitest';

export async function withAdmin(work) {
  const admin = new Kafka({ brokers: [inject('bootstrapServers')], logLevel: logLevel.NOTHING }).admin();
  await admin.connect();
  try {
    return await work(admin);
  } finally {
    await admin.disconnect();
  }
}

/** Makes an empty topic. `connection` is the SQL of the options that name it; `options` also stop at its end. */
export async function newTopic(numPartitions = 1) {
  const topic = `interop-${randomUUID()}`;
  await withAdmin((admin) => admin.createTopics({ topics: [{ topic, numPartitions }], waitForLeaders: false }));
  const bootstrapServers = inject('bootstrapServers');
  const connection = `'connector' = 'kafka', 'topic' = '${topic}', 'properties.bootstrap.servers' = '${bootstrapServers}'`;
  return { topic, bootstrapServers, connection, options: `${connection}, 'scan.bounded.mode' = 'latest-offset'` };
}
