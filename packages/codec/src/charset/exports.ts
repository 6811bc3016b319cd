export { charsetFailure, messageCharset, type MessageCharset } from './message-charset.js';
export * from '../write/json/exports.js';
