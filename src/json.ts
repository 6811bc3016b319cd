export * from '@rowcast/format-json';
export { default } from '@rowcast/format-json';
