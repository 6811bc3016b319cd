import { createKafkaConnector } from './connector.js';

export type { TopicPartition } from './client/topic-partition.js';
export { createKafkaConnector, type KafkaConnectorOptions } from './connector.js';
export { fileOffsetStore, type OffsetStore, type PartitionOffset } from './consumer/offset-store.js';
export type { PartitionedRecord, Partitioner } from './producer/partitioners.js';
export { plainStrings } from './records/plain-strings.js';
export { readRecords, type ReadRecordsOptions } from './records/read-records.js';
export { openRecordWriter, type RecordWriter, type RecordWriterOptions } from './records/record-writer.js';
export { schemalessJson, type JsonRecord } from './records/schemaless-json.js';
export type {
  KafkaRecord,
  ProducerRecord,
  RecordContext,
  RecordDeserializer,
  RecordSerializer,
} from './records/types.js';

/** The `kafka` connector, as its manifest announces it. */
export default createKafkaConnector();
