export { defineValueFormat, type ValueFormat } from './define-value-format.js';
export { framedReader, framedWriter, type Framing } from './framing/framed-files.js';
export { plainValueReader } from './plain-value-reader.js';
export { plainValueWriter } from './plain-value-writer.js';
