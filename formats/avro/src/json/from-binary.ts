import { doubleText, floatText } from '@rowcast/codec';
import type { AvroInput } from '../read/input.js';
import { booleanBefore, doubleBefore, floatBefore } from '../read/primitives.js';
import { fullName, minSize, type AvroType } from '../schema/avro-type.js';

/** Reads one binary value that the encoder has written, and gives it in Avro's JSON encoding. */
export function jsonFromBinary(input: AvroInput, type: AvroType): string {
  switch (type.type) {
    case 'null':
      return 'null';
    case 'boolean':
      return String(booleanBefore(input.bytes, input.skip(1)));
    case 'int':
    case 'long':
      return String(input.long());
    case 'float':
      return numberJson(floatBefore(input.bytes, input.skip(4)), floatText);
    case 'double':
      return numberJson(doubleBefore(input.bytes, input.skip(8)), doubleText);
    case 'string':
      return JSON.stringify(input.string());
    case 'bytes':
    case 'fixed':
      return JSON.stringify(Buffer.from(input.copy(type.type === 'fixed' ? type.size : undefined)).toString('latin1'));
    case 'enum':
      return JSON.stringify(type.symbols[Number(input.long())]);
    case 'array':
      return `[${items(input, minSize(type.items), () => jsonFromBinary(input, type.items))}]`;
    case 'map':
      return `{${items(input, 1, () => member(input.string(), input, type.values))}}`;
    case 'record':
      return `{${type.fields.map((field) => member(field.name, input, field.type)).join(',')}}`;
    case 'union': {
      const branch = type.branches[Number(input.long())];
      return branch.type === 'null' ? 'null' : `{${member(fullName(branch), input, branch)}}`;
    }
  }
}

function member(name: string, input: AvroInput, type: AvroType): string {
  return `${JSON.stringify(name)}:${jsonFromBinary(input, type)}`;
}

function items(input: AvroInput, itemSize: number, readItem: () => string): string {
  const texts: string[] = [];
  for (let left = input.count(itemSize); left > 0; left = left - 1 || input.count(itemSize)) texts.push(readItem());
  return texts.join(',');
}

function numberJson(value: number, toText: (value: number) => string): string {
  return Number.isFinite(value) ? toText(value) : `"${value}"`;
}
