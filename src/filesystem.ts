export * from '@rowcast/connector-filesystem';
export { default } from '@rowcast/connector-filesystem';
