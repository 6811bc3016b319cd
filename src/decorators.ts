export * from '@rowcast/core/decorators';
