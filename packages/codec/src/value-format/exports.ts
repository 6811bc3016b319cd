export { defineValueFormat } from './define-value-format.js';
export type { Framing } from './framing/framed-files.js';
export { framedReader, framedWriter, plainValueReader, plainValueWriter } from './on-demand.js';
export type { ValueFormat } from './value-format.js';
