export * from '@rowcast/codec';
