export * from '@rowcast/format-raw';
export { default } from '@rowcast/format-raw';
