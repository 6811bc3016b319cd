import { type DeadLetter, type DeadLetterSink, DefinitionError, describePlace, quote } from '@rowcast/core';
import { namedTopics } from '../options/topic-choice.js';
import { writerSettings } from '../options/writer-settings.js';
import { defaultPartitioner } from '../producer/partitioners.js';
import { Producer, type AddressedRecord } from '../producer/producer.js';
import { fitsSize } from '../producer/target-topic.js';
import type { KafkaContext } from '../table/columns.js';
import { kafkaJob } from '../table/job.js';
import { letterToRecord } from './layout.js';

export function createLetterSink(context: KafkaContext, name: string): DeadLetterSink {
  const { options, baseDirectory, logger } = context;
  const topic = namedTopics([name]).only!;
  const settings = writerSettings(
    { properties: options.properties, 'sink.delivery-guarantee': 'at-least-once' },
    baseDirectory,
  );
  const partitioner = defaultPartitioner();
  let producer: Producer | undefined;

  function recordOf(letter: DeadLetter): AddressedRecord {
    return { ...letterToRecord(letter, Date.now()), topic, row: letter };
  }

  function placeOnly(letter: DeadLetter): AddressedRecord {
    logger.warn(
      `${describePlace(letter.source)}: the record is too large for ${quote(topic, 250)}, so its dead letter only says where it lies.`,
    );
    return recordOf({ ...letter, key: null, value: null, headers: [], valueOmitted: true });
  }

  return {
    async open() {
      producer = kafkaJob(context).transactionalProducer ?? new Producer(settings, logger);
      await producer.open();
      if (!(await producer.lookUpTopic(topic)).isCompacted) return;
      const reason = `the dead-letter topic ${quote(topic, 250)} is compacted, so it would drop letters`;
      throw new DefinitionError({ reason, fix: "Set its cleanup.policy to 'delete'." });
    },
    async write(letters) {
      const refused: DeadLetter[] = [];
      const records = letters.map((letter) => {
        const record = recordOf(letter);
        return fitsSize(producer!.knownTopic(topic)!, record) ? record : placeOnly(letter);
      });
      await producer!.write(records, partitioner, (index) => refused.push(letters[index]));
      if (refused.length > 0) await producer!.write(refused.map(placeOnly), partitioner);
      if (!producer!.transaction) await producer!.flush();
    },
    async close() {
      if (!producer?.transaction) await producer?.close();
    },
  };
}
