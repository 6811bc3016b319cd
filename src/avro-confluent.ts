export * from '@rowcast/format-avro-confluent';
export { default } from '@rowcast/format-avro-confluent';
