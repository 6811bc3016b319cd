import { elementPath, entryPath, orThrow, textReader, withinColumn, type TextReader } from '@rowcast/codec';
import { DataError, limitError, quote, type Limits } from '@rowcast/core';
import { isDataError } from '../errors.js';
import { bytesPerValue } from '../read/budget.js';
import {
  describeType,
  fullName,
  isScalar,
  type AvroType,
  type RecordField,
  type RecordType,
  type ScalarType,
  type UnionType,
} from '../schema/avro-type.js';
import { branchFieldNames } from '../schema/branch-rows.js';
import { AvroOutput } from '../write/output.js';
import { NumberText, type JsonObject, type JsonValue } from './parse.js';

const nonFinite = new Set<unknown>(['NaN', 'Infinity', '-Infinity']);

/** Turns Avro's JSON encoding, and the defaults in a schema, into the binary encoding, so that one decoder reads all. */
export class JsonToBinary {
  private readonly output = new AvroOutput();
  private readonly numberReaders: Readonly<Record<'int' | 'long' | 'float' | 'double', TextReader>>;
  private steps = 0;
  /** What the defaults of missing fields have added to the output. */
  private defaultBytes = 0;

  constructor(private readonly limits: Limits) {
    const reader = (kind: 'INT' | 'BIGINT' | 'FLOAT' | 'DOUBLE'): TextReader =>
      textReader({ kind, nullable: false }, { limits });
    this.numberReaders = {
      int: reader('INT'),
      long: reader('BIGINT'),
      float: reader('FLOAT'),
      double: reader('DOUBLE'),
    };
  }

  message(type: AvroType, value: JsonValue): Uint8Array {
    return this.convert(type, value, false);
  }

  /** Undefined for a field without a default. */
  defaultOf(field: RecordField): Uint8Array | undefined {
    return field.default === undefined ? undefined : this.convert(field.type, field.default, true);
  }

  private get size(): number {
    return this.output.position - this.output.start;
  }

  /** In a default, the value of a union is not wrapped in the name of its branch. */
  private convert(type: AvroType, value: JsonValue, isDefault: boolean): Uint8Array {
    this.steps = this.defaultBytes = 0;
    this.output.begin();
    this.write(type, value, isDefault, 1);
    return this.output.finish();
  }

  private write(type: AvroType, value: JsonValue, isDefault: boolean, depth: number): void {
    // Defaults inside defaults can grow without end.
    if (++this.steps > this.limits.collectionSize + this.limits.schemaSize)
      throw limitError('collectionSize', this.limits);
    if (type.type === 'union')
      return isDefault ? this.firstBranch(type, value, depth) : this.namedBranch(type, value, depth);
    if (isScalar(type)) return this.scalar(type, value);
    if (depth > this.limits.nestingDepth) throw limitError('nestingDepth', this.limits);
    if (type.type === 'array' && Array.isArray(value)) {
      this.output.startItems(value.length);
      value.forEach((item, index) => this.within(elementPath('', index), type.items, item, isDefault, depth));
    } else if (type.type === 'map' && value instanceof Map) {
      this.output.startItems(value.size);
      for (const [key, item] of value) {
        this.output.string(key);
        this.within(entryPath('', key), type.values, item, isDefault, depth);
      }
    } else if (type.type === 'record' && value instanceof Map) {
      return this.record(type, value, isDefault, depth);
    } else throw misfit(value, type);
    this.output.endItems();
  }

  private within(path: string, type: AvroType, value: JsonValue, isDefault: boolean, depth: number): void {
    try {
      this.write(type, value, isDefault, depth + 1);
    } catch (error) {
      throw withinColumn(error, path);
    }
  }

  private record(type: RecordType, members: JsonObject, isDefault: boolean, depth: number): void {
    for (const field of type.fields) {
      const given = members.get(field.name);
      const value = given === undefined ? field.default : given;
      if (value === undefined)
        throw new DataError({ reason: 'the field is missing, and has no default', column: field.name });
      const [before, size] = [this.defaultBytes, this.size];
      this.within(field.name, field.type, value, isDefault || given === undefined, depth);
      if (given !== undefined) continue;
      this.defaultBytes = before + this.size - size;
      if (this.defaultBytes / bytesPerValue > (this.limits.recordValues ?? Infinity))
        throw limitError('recordValues', this.limits);
    }
  }

  private namedBranch(union: UnionType, value: JsonValue, depth: number): void {
    const isWrapped = value instanceof Map && value.size === 1;
    const [name, inner] = isWrapped ? [...value][0] : [value === null ? 'null' : '', null];
    let index = union.branches.findIndex((branch) => fullName(branch) === name);
    if (index < 0) index = branchFieldNames(union.branches).indexOf(name);
    if (index < 0) {
      throw misfit(
        value,
        union,
        `Avro's JSON names the branch, as in {"string": "a"}. For plain JSON, use the json format.`,
      );
    }
    this.output.int(index);
    this.write(union.branches[index], inner, false, depth);
  }

  private firstBranch(union: UnionType, value: JsonValue, depth: number): void {
    const { output } = this;
    const written = this.size;
    for (const [index, branch] of union.branches.entries()) {
      try {
        output.int(index);
        return this.write(branch, value, true, depth);
      } catch (error) {
        if (!isDataError(error)) throw error;
        output.position = output.start + written;
      }
    }
    throw misfit(value, union);
  }

  private scalar(type: ScalarType, value: JsonValue): void {
    const { output } = this;
    switch (type.type) {
      case 'null':
        if (value === null) return;
        break;
      case 'boolean':
        if (typeof value === 'boolean') return output.boolean(value);
        break;
      case 'string':
        if (typeof value === 'string') return output.string(value);
        break;
      case 'enum':
        if (typeof value === 'string' && type.symbols.includes(value)) return output.int(type.symbols.indexOf(value));
        break;
      case 'bytes':
      case 'fixed': {
        if (typeof value !== 'string' || /[\u0100-\uffff]/.test(value)) break;
        const bytes = Buffer.from(value, 'latin1');
        return type.type === 'fixed' ? output.fixed(bytes, type.size) : output.sized(bytes);
      }
      default: {
        const text =
          value instanceof NumberText
            ? value.text
            : typeof value === 'number' || nonFinite.has(value)
              ? String(value)
              : undefined;
        if (text !== undefined) return output[type.type](orThrow(this.numberReaders[type.type](text)) as number);
      }
    }
    throw misfit(value, type);
  }
}

function misfit(value: JsonValue, type: AvroType, fix?: string): DataError {
  return new DataError({ reason: `${describeValue(value)} is not a value of the Avro ${describeType(type)}`, fix });
}

function describeValue(value: JsonValue): string {
  if (value instanceof Map) return 'this object';
  if (Array.isArray(value)) return 'an array';
  if (value instanceof NumberText) return `the number ${quote(value.text)}`;
  return typeof value === 'string' ? quote(value) : String(value);
}
