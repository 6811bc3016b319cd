// Generates the code that walks a value by its type, for any notation.
import { type DataType, type Field, printType, type Row, type RowType } from '@rowcast/core';
import { type Code, fieldAccess, joinCode, js, reference, variable } from '../../code/code.js';
import { compile, type CompileRequest } from '../../code/compile.js';
import { elementPath, withinColumn } from '../../column-path.js';
import { entryTypes } from '../../records/shapes.js';
import { Byte } from './byte.js';
import { JsonWriter } from './json-writer.js';
import type { Notation, ValueWriter } from './notation.js';

/** A wider row is written by several functions: the engine does not optimise one past a certain size. */
const fieldsPerFunction = 50;
/** The engine keeps a wider row as a dictionary. Code for each field then gains little, and takes much memory. */
const maxCompiledFields = 1020;

export function compileWriter(
  type: DataType,
  notation: Notation,
  request: Pick<CompileRequest, 'name' | 'key'>,
): ValueWriter {
  return compile({
    ...request,
    generate() {
      const generator = new WriterGenerator(notation);
      const name = generator.writerOf(type, 'row');
      return js`${generator.declarations}
        return ${name};`;
    },
  });
}

/** Gives each value's bytes, which are never written again. */
export function recordWriter(write: ValueWriter, { escapes }: Notation): (value: unknown) => Buffer {
  const out = new JsonWriter(escapes);
  return function writeRecord(value) {
    out.begin();
    write(out, value);
    return out.finish();
  };
}

export function writeElements(out: JsonWriter, elements: readonly unknown[], write: ValueWriter): void {
  out.byte(Byte.OpenArray);
  let index = 0;
  try {
    for (; index < elements.length; index++) {
      write(out, elements[index]);
      out.byte(Byte.Comma);
    }
  } catch (error) {
    throw withinColumn(error, elementPath('', index));
  }
  out.close(Byte.CloseArray);
}

/** Writes the members of a row that is too wide to have code for each. */
function membersWriter(
  fields: readonly Field[],
  { omitsNullFields }: Notation,
): (out: JsonWriter, row: Row, writers: readonly ValueWriter[]) => void {
  return function writeMembers(out, row, writers) {
    let index = 0;
    try {
      for (; index < fields.length; index++) {
        const { name, type } = fields[index];
        const value = name in Object.prototype && !Object.hasOwn(row, name) ? undefined : row[name];
        if (omitsNullFields && type.nullable && value == null) continue;
        out.string(name);
        out.byte(Byte.Colon);
        writers[index](out, value);
        out.byte(Byte.Comma);
      }
    } catch (error) {
      throw withinColumn(error, fields[index].name);
    }
  };
}

class WriterGenerator {
  readonly declarations: Code[] = [];
  private readonly keyWriter: JsonWriter;

  constructor(private readonly notation: Notation) {
    this.keyWriter = new JsonWriter(notation.escapes);
  }

  /** Names a function `(out, value)`. */
  writerOf(type: DataType, label: string): Code {
    const body = this.bodyOf(type, label);
    if (!body) return reference(this.notation.scalarWriter(type), `write_${type.kind}`);
    const name = variable(`write_${label}`);
    this.declarations.push(js`function ${name}(out, given) {
      ${this.notation.unpack(type)}
      ${body}
    }`);
    return name;
  }

  private bodyOf(type: DataType, label: string): Code | undefined {
    switch (type.kind) {
      case 'ROW':
        return this.row(type, label);
      case 'ARRAY':
        return js`${writeElements}(out, value, ${this.writerOf(type.element, `${label}_element`)});`;
      case 'MAP':
      case 'MULTISET': {
        const { key, value } = entryTypes(type);
        return js`${this.notation.entriesWriter(key)}(out, value, ${this.writerOf(value, `${label}_value`)});`;
      }
      default:
        return undefined;
    }
  }

  private row(type: RowType, label: string): Code {
    const { sortsFields } = this.notation;
    const fields = sortsFields ? type.fields.toSorted((a, b) => (a.name < b.name ? -1 : 1)) : type.fields;
    return js`out.byte(${Byte.OpenObject});
      ${fields.length > maxCompiledFields ? this.loopedMembers(fields) : this.unrolledMembers(fields, label)}
      out.close(${Byte.CloseObject});`;
  }

  private loopedMembers(fields: readonly Field[]): Code {
    const table = variable('writers');
    const byType = new Map<string, Code>();
    const writers = fields.map(({ name, type }) => {
      const key = printType(type);
      const writer = byType.get(key) ?? this.writerOf(type, name);
      byType.set(key, writer);
      return writer;
    });
    this.declarations.push(js`const ${table} = [${joinCode(writers)}];`);
    return js`${membersWriter(fields, this.notation)}(out, value, ${table});`;
  }

  private unrolledMembers(fields: readonly Field[], label: string): Code[] {
    const calls: Code[] = [];
    for (let first = 0; first < fields.length; first += fieldsPerFunction) {
      const name = variable(`write_${label}_fields`);
      const members = fields.slice(first, first + fieldsPerFunction).map((field) => this.member(field));
      this.declarations.push(js`function ${name}(out, row) {
        let column, value, at;
        try {
          ${members}
        } catch (error) {
          throw ${withinColumn}(error, column);
        }
      }`);
      calls.push(js`${name}(out, value);`);
    }
    return calls;
  }

  private member({ name, type }: Field): Code {
    const written = js`${this.key(name)}
      ${this.writerOf(type, name)}(out, value);
      out.byte(${Byte.Comma});`;
    const omitsNull = type.nullable && this.notation.omitsNullFields;
    return js`column = ${name};
      value = ${fieldAccess(js`row`, name)};
      ${
        omitsNull
          ? js`if (value !== null && value !== undefined) {
        ${written}
      }`
          : written
      }`;
  }

  /** Writes the key and its colon four bytes at a time. What the last word spills is written over by the value. */
  private key(name: string): Code {
    const { keyWriter } = this;
    keyWriter.string(name);
    keyWriter.byte(Byte.Colon);
    const key = keyWriter.finish();
    const padded = Buffer.concat([key, Buffer.alloc(3)]);
    const words = Array.from({ length: Math.ceil(key.length / 4) }, (_, index) => padded.readInt32LE(index * 4));
    return js`at = out.take(${key.length});
      ${words.map((word, index) => js`out.view.setInt32(at + ${index * 4}, ${word}, true);`)}`;
  }
}
