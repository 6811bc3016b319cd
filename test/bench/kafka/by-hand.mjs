// The peers: what a careful user writes on kafkajs. Their clocks stop at the last record, before they disconnect.
import avsc from 'avsc';
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { randomUUID } from 'node:crypto';

const eventType = avsc.Type.forSchema({
  type: 'record',
  name: 'Event',
  fields: Object.entries({
    id: 'long',
    uid: 'string',
    kind: 'string',
    ts: 'long',
    amount: 'double',
    quantity: 'int',
    paid: 'boolean',
    page: 'string',
  }).map(([name, type]) => ({ name, type: ['null', type] })),
});

/** kafkajs takes quadratic time over the records of one send. */
const RECORDS_PER_SEND = 1000;

export function byHand(bootstrapServers) {
  const kafka = new Kafka({ brokers: [bootstrapServers], logLevel: logLevel.NOTHING, connectionTimeout: 10_000 });
  const disconnecting = [];

  async function consume(topic, count, handle) {
    const consumer = kafka.consumer({ groupId: randomUUID(), maxWaitTimeInMs: 20 });
    await consumer.connect();
    await consumer.subscribe({ topic, fromBeginning: true });
    await new Promise((resolve, reject) => {
      let seen = 0;
      consumer.on(consumer.events.CRASH, ({ payload }) => reject(payload.error));
      const eachBatch = async ({ batch }) => {
        await handle(batch.messages);
        if ((seen += batch.messages.length) === count) resolve();
      };
      consumer.run({ eachBatch }).catch(reject);
    });
    disconnecting.push(consumer.disconnect());
  }

  return {
    async createTopic(partitions) {
      const [topic, admin] = [randomUUID(), kafka.admin()];
      await admin.connect();
      await admin.createTopics({ waitForLeaders: false, topics: [{ topic, numPartitions: partitions }] });
      await admin.disconnect();
      return topic;
    },

    readJson: (topic, count, use) =>
      consume(topic, count, (messages) => {
        for (const { value } of messages) use(JSON.parse(value.toString()));
      }),

    async jsonToAvro(from, count, to) {
      const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
      await producer.connect();
      await consume(from, count, async (messages) => {
        const converted = messages.map(({ value }) => {
          const event = JSON.parse(value.toString());
          event.ts = Date.parse(`${event.ts.replace(' ', 'T')}Z`);
          return { value: eventType.toBuffer(event) };
        });
        for (let at = 0; at < converted.length; at += RECORDS_PER_SEND) {
          await producer.send({ topic: to, messages: converted.slice(at, at + RECORDS_PER_SEND) });
        }
      });
      disconnecting.push(producer.disconnect());
    },

    disconnected: () => Promise.all(disconnecting),
  };
}
