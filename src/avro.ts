export * from '@rowcast/format-avro';
export { default } from '@rowcast/format-avro';
