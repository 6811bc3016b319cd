// Rows cross to and from Java as JSON. What JSON cannot hold is an object whose one key names its kind.
import { toBase64 } from './base64.mjs';

const REVIVERS = new Map([
  ['$bigint', BigInt],
  ['$number', Number],
  ['$bytes', (base64) => new Uint8Array(Buffer.from(base64, 'base64'))],
  ['$map', (entries) => new Map(untag(entries))],
]);

export function tag(value) {
  if (typeof value === 'bigint') return { $bigint: String(value) };
  if (Object.is(value, -0)) return { $number: '-0' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
  if (value instanceof Uint8Array) return { $bytes: toBase64(value) };
  if (value instanceof Map) return { $map: tag([...value]) };
  return mapChildren(value, tag);
}

export function untag(json) {
  const [kind] = typeof json === 'object' && json !== null ? Object.keys(json) : [];
  return REVIVERS.has(kind) ? REVIVERS.get(kind)(json[kind]) : mapChildren(json, untag);
}

function mapChildren(value, convert) {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => convert(item));
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, convert(field)]));
}
