export { charsetFailure, messageCharset, type MessageCharset } from './message-charset.js';
