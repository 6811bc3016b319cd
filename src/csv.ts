export * from '@rowcast/format-csv';
export { default } from '@rowcast/format-csv';
