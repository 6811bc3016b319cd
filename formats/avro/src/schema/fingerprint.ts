import type { AvroSchema, AvroType } from './avro-type.js';

const polynomial = 0xc15d213aa4d7a795n;

/** The specification's CRC-64-AVRO of a schema's Parsing Canonical Form, little-endian. */
export function fingerprintOf({ root }: AvroSchema): Buffer {
  let crc = polynomial;
  for (const byte of Buffer.from(JSON.stringify(canonicalForm(root, new Set())))) {
    crc ^= BigInt(byte);
    for (let bit = 0; bit < 8; bit++) crc = crc & 1n ? (crc >> 1n) ^ polynomial : crc >> 1n;
  }
  const fingerprint = Buffer.alloc(8);
  fingerprint.writeBigUInt64LE(crc);
  return fingerprint;
}

/** Only what decides the bytes, with its keys in the specification's order. */
function canonicalForm(type: AvroType, defined: Set<string>): unknown {
  if ('name' in type) {
    if (defined.has(type.name)) return type.name;
    defined.add(type.name);
  }
  switch (type.type) {
    case 'union':
      return type.branches.map((branch) => canonicalForm(branch, defined));
    case 'array':
      return { type: 'array', items: canonicalForm(type.items, defined) };
    case 'map':
      return { type: 'map', values: canonicalForm(type.values, defined) };
    case 'enum':
      return { name: type.name, type: 'enum', symbols: type.symbols };
    case 'fixed':
      return { name: type.name, type: 'fixed', size: type.size };
    case 'record': {
      const fields = type.fields.map((field) => ({ name: field.name, type: canonicalForm(field.type, defined) }));
      return { name: type.name, type: 'record', fields };
    }
    default:
      return type.type;
  }
}
