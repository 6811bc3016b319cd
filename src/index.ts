export * from '@rowcast/core';
export { FormatRegistry } from './registry.js';
export * from '@rowcast/runtime';
