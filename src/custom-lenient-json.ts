export * from '@rowcast/format-custom-lenient-json';
export { default } from '@rowcast/format-custom-lenient-json';
