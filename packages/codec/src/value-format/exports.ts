export * from '../records/exports.js';
