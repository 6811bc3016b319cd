import { doubleText, floatText } from '@rowcast/codec';
import type { AvroInput } from '../read/input.js';
import { fullName, minSize, type AvroType } from '../schema/avro-type.js';

/** Reads one binary value, and gives it in Avro's JSON encoding. */
export function jsonFromBinary(input: AvroInput, type: AvroType): string {
  switch (type.type) {
    case 'null':
      return 'null';
    case 'boolean':
      return String(input.boolean());
    case 'int':
    case 'long':
      return String(input.long());
    case 'float':
      return numberJson(input.float(), floatText);
    case 'double':
      return numberJson(input.double(), doubleText);
    case 'string':
      return JSON.stringify(input.string());
    case 'bytes':
    case 'fixed':
      return JSON.stringify(
        Buffer.from(input.copy(type.type === 'fixed' ? type.size : input.length())).toString('latin1'),
      );
    case 'enum':
      return JSON.stringify(type.symbols[input.symbol(type.symbols.length)]);
    case 'array':
      return `[${items(input, minSize(type.items), () => jsonFromBinary(input, type.items))}]`;
    case 'map':
      return `{${items(input, 1, () => member(input.string(), input, type.values))}}`;
    case 'record':
      return `{${type.fields.map((field) => member(field.name, input, field.type)).join(',')}}`;
    case 'union': {
      const branch = type.branches[input.branch(type.branches.length)];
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
