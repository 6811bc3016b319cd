export * from '@rowcast/testkit';
