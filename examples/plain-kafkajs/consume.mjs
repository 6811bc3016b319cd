// An app that keeps its own kafkajs consumer, and uses rowcast only to decode.
//   node examples/plain-kafkajs/consume.mjs localhost:9092 visits
import { Kafka, logLevel } from 'kafkajs';
import { FormatRegistry } from 'rowcast';

const [broker, topic] = process.argv.slice(2);
const registry = await FormatRegistry.discover();
const visits = await registry.createDeserializer('uid STRING, n BIGINT', { 'format.type': 'custom-lenient-json' });

const consumer = new Kafka({ brokers: [broker], logLevel: logLevel.ERROR }).consumer({ groupId: `${topic}-reader` });
await consumer.connect();
await consumer.subscribe({ topic, fromBeginning: true });
await consumer.run({
  // Most formats answer at once. Returning the result covers one that must wait for a schema.
  eachMessage: async ({ message }) =>
    visits.deserialize(message.value, {
      collect: (row) => console.log(row),
      report: ({ outcome, reason }) => console.error(`offset ${message.offset} is ${outcome}: ${reason}`),
    }),
});
process.once('SIGINT', () => consumer.disconnect());
