import {
  type Code,
  compile,
  fieldAccess,
  js,
  orThrow,
  reference,
  valueChecker,
  variable,
  withinColumn,
} from '@rowcast/codec';
import type { Charset, DataType, Field, Row, RowType, Serializer } from '@rowcast/core';
import { entryTypesOf } from '../entry-types.js';
import type { JsonContext } from '../options.js';
import { Byte } from '../scan/byte.js';
import { wordsOf } from '../words.js';
import { entriesWriter, writeElements } from './collections.js';
import { JsonWriter } from './json-writer.js';
import { scalarWriter, type ValueWriter } from './scalars.js';

/** A wider row is written by several functions: the engine does not optimise one past a certain size. */
const fieldsPerFunction = 50;

/** `charset` is undefined for UTF-8. */
export function createEncoder(context: JsonContext, charset: Charset | undefined): Serializer {
  const { schema, options, limits } = context;
  const writeRow = compile<ValueWriter>({
    name: 'json encoder',
    key: { schema, options, limits },
    generate() {
      const generator = new WriterGenerator(context);
      const name = generator.writerOf({ ...schema, nullable: false }, 'row');
      return js`${generator.declarations}
        return ${name};`;
    },
  });
  const out = new JsonWriter();
  return {
    serialize(row: Row): Uint8Array {
      out.begin();
      writeRow(out, row);
      const bytes = out.finish();
      return charset === undefined ? bytes : charset.encode(bytes.toString());
    },
  };
}

class WriterGenerator {
  readonly declarations: Code[] = [];
  private readonly keyWriter = new JsonWriter();

  constructor(private readonly context: JsonContext) {}

  /** Names a function `(out, value)`. */
  writerOf(type: DataType, label: string): Code {
    const body = this.bodyOf(type, label);
    if (!body) return reference(scalarWriter(type, this.context), `write_${type.kind}`);
    const name = variable(`write_${label}`);
    this.declarations.push(js`function ${name}(out, given) {
      const value = ${orThrow}(${reference(valueChecker(type), `check_${type.kind}`)}(given));
      if (value === null) return out.ascii('null');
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
        const { key, value } = entryTypesOf(type);
        return js`${entriesWriter(key, this.context)}(out, value, ${this.writerOf(value, `${label}_value`)});`;
      }
      default:
        return undefined;
    }
  }

  private row(type: RowType, label: string): Code {
    const sortsKeys = this.context.options['encode.sort-keys'];
    const fields = sortsKeys ? type.fields.toSorted((a, b) => (a.name < b.name ? -1 : 1)) : type.fields;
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
    return js`out.byte(${Byte.OpenObject});
      ${calls}
      out.close(${Byte.CloseObject});`;
  }

  private member({ name, type }: Field): Code {
    const written = js`${this.key(name)}
      ${this.writerOf(type, name)}(out, value);
      out.byte(${Byte.Comma});`;
    const omitsNull = type.nullable && this.context.options['encode.ignore-null-fields'];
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

  private key(name: string): Code {
    if (name === '') return js`out.ascii('"":');`;
    const { keyWriter } = this;
    keyWriter.string(name);
    keyWriter.byte(Byte.Colon);
    const key = keyWriter.finish();
    return js`at = out.take(${key.length});
      ${wordsOf(key).map(([offset, word]) => js`out.view.setInt32(at + ${offset}, ${word}, true);`)}`;
  }
}
