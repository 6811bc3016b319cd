export * from '@rowcast/connector-kafka';
export { default } from '@rowcast/connector-kafka';
