import { parseType } from '@rowcast/core';
import { isFailure, textReader } from '../src/index.js';

export const limits = { numberDigits: 1000, numberExponent: 10_000 };

/** A value, or `{ code }` for a failure. */
export const outcome = (value) => (isFailure(value) ? { code: value.code } : value);

export const read = (type, text, options = {}) => textReader(parseType(type), { options, limits })(text);
