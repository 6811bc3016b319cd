export { jsonEncoder } from './encoder.js';
export type { JsonEncoding } from './flink-scalars.js';
export { jsonPrinter } from './printer.js';
