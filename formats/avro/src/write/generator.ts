import {
  elementPath,
  entryPath,
  fieldAccess,
  joinCode,
  js,
  orThrow,
  reference,
  valueChecker,
  variable,
  withinColumn,
  type Code,
} from '@rowcast/codec';
import { DataError, limitError, quote, type DataType, type Field, type Limits, type RowType } from '@rowcast/core';
import { isDataError } from '../errors.js';
import { Functions, type FieldStep } from '../functions.js';
import { JsonToBinary } from '../json/to-binary.js';
import {
  alternativesOf,
  branchesOf,
  describeType,
  fieldsByName,
  isScalar,
  type AvroType,
  type Branch,
  type RecordField,
  type RecordType,
} from '../schema/avro-type.js';
import { branchFields } from '../schema/branch-rows.js';
import { entryTypes } from '../schema/derive.js';
import { asRows, describeColumnType, noSuchField } from '../schema/misfits.js';
import { scalarType } from '../schema/sql-type.js';
import { decimalRecordWriter } from './decimal.js';
import { isDecimalText, scalarWrite } from './scalars.js';

/** Fits a table's columns to a schema, as the code of an encoder. Its statements have `output` in scope. */
export class EncoderGenerator {
  private readonly functions = new Functions();
  private readonly defaults: JsonToBinary;
  private size = 0;

  constructor(private readonly limits: Limits) {
    this.defaults = new JsonToBinary(limits);
  }

  /** Throws a DataError if the two do not fit. */
  encoder(root: AvroType, columns: RowType): Code {
    const body = this.value(asRows(root, columns), { ...columns, nullable: false }, js`row`);
    return this.functions.returning(js`(output, row) => {
      ${body}
    }`);
  }

  /** Checks and writes whatever the caller has given. */
  private value(type: AvroType, column: DataType, given: Code): Code {
    if (++this.size > this.limits.schemaSize) throw limitError('schemaSize', this.limits);
    const value = variable('value');
    const check = js`const ${value} = ${orThrow}(${valueChecker(column, { limits: this.limits })}(${given}));`;
    const writeNull = nullWrite(type) ?? js`${refuseNull}(${describeType(type)});`;
    if (column.kind === 'NULL' || (column.nullable && alternativesOf(type).length === 0)) {
      return js`${check} if (${value} !== null) ${refuseValue}(); ${writeNull}`;
    }
    const write = this.nonNull(type, column, value);
    if (!column.nullable) return js`${check} ${write}`;
    return js`${check}
      if (${value} === null) { ${writeNull} } else { ${write} }`;
  }

  private nonNull(type: AvroType, column: DataType, value: Code): Code {
    const fields = branchFields(type, column);
    if (fields) return this.oneOf(type, fields, column as RowType, value);
    // Of a union's branches, the one that was made for such a column goes before those that merely can hold it.
    const branches = [...alternativesOf(type)].sort((a, b) => closeness(b, column) - closeness(a, column));
    let misfit: unknown;
    for (const branch of branches) {
      try {
        return js`${branchIndexWrite(type, branch)} ${this.single(branch, column, value)}`;
      } catch (error) {
        if (!isDataError(error)) throw error;
        misfit ??= error;
      }
    }
    throw misfit ?? cannotWrite(column, type);
  }

  /** Writes the one field of a ROW that is not NULL, as the branch of that name. */
  private oneOf(type: AvroType, fields: Map<Branch, Field>, row: RowType, value: Code): Code {
    const used = new Set(fields.values());
    const stray = row.fields.find((field) => !used.has(field));
    if (stray) throw new DataError({ reason: `the Avro ${describeType(type)} has no such branch`, column: stray.name });
    const isSet = ({ name }: Field): Code => js`${fieldAccess(js`row`, name)} != null`;
    const steps = [...fields].map(([branch, field]) =>
      step(field.name, () => {
        const write = this.value(branch, { ...field.type, nullable: false }, fieldAccess(js`row`, field.name));
        return js`if (${isSet(field)}) { ${branchIndexWrite(type, branch)} ${write} }`;
      }),
    );
    const count = joinCode(
      row.fields.map((field) => js`Number(${isSet(field)})`),
      js` + `,
    );
    const body = js`${checkOneIsSet}(${count});
      ${this.functions.inGroups(js`output, row`, steps)}`;
    return this.call('writeUnion', js`row`, body, value);
  }

  private single(type: Branch, column: DataType, value: Code): Code {
    const entry = entryTypes(column);
    if (type.type === 'record') {
      if (column.kind === 'ROW') return this.record(type, column, value);
      if (type.isDecimal && isDecimalText(column)) return js`${decimalRecordWriter(this.limits)}(output, ${value});`;
    } else if (type.type === 'array') {
      if (column.kind === 'ARRAY') return this.array(this.value(type.items, column.element, js`items[index]`), value);
    } else if (type.type === 'map') {
      if (entry?.key.kind === 'STRING') return this.map(this.value(type.values, entry.value, js`item`), value);
    } else {
      const write = scalarWrite(type, column, value, this.limits);
      if (write) return write;
    }
    throw cannotWrite(column, type);
  }

  private record(record: RecordType, row: RowType, value: Code): Code {
    const known = fieldsByName(record);
    const stray = row.fields.find((field) => !known.has(field.name));
    if (stray) throw noSuchField(record, stray.name);
    const columns = fieldsByName(row);
    const steps = record.fields.map((field) =>
      step(field.name, () => {
        const column = columns.get(field.name);
        return column
          ? this.value(field.type, column.type, fieldAccess(js`row`, field.name))
          : this.absent(field, record);
      }),
    );
    return this.call('writeRow', js`row`, this.functions.inGroups(js`output, row`, steps), value);
  }

  private absent(field: RecordField, record: RecordType): Code {
    const bytes = this.defaults.defaultOf(field);
    const write = bytes ? js`output.raw(${reference(bytes, 'default')});` : nullWrite(field.type);
    if (write) return write;
    throw new DataError({
      reason: `the Avro record ${quote(record.name)} needs this field, which has no default`,
      fix: 'Declare a column for it.',
    });
  }

  private array(writeItem: Code, value: Code): Code {
    const body = js`output.startItems(items.length);
      for (let index = 0; index < items.length; index++) {
        try {
          ${writeItem}
        } catch (error) {
          throw ${withinColumn}(error, ${elementPath}('', index));
        }
      }
      output.endItems();`;
    return this.call('writeArray', js`items`, body, value);
  }

  private map(writeItem: Code, value: Code): Code {
    const body = js`output.startItems(entries.size);
      for (const [key, item] of entries) {
        try {
          output.string(typeof key === 'string' ? key : ${refuseKey}());
          ${writeItem}
        } catch (error) {
          throw ${withinColumn}(error, ${entryPath}('', key));
        }
      }
      output.endItems();`;
    return this.call('writeMap', js`entries`, body, value);
  }

  private call(hint: string, parameter: Code, body: Code, value: Code): Code {
    return js`${this.functions.declare(hint, js`output, ${parameter}`, body)}(output, ${value});`;
  }
}

function step(column: string, generate: () => Code): FieldStep {
  try {
    return { column, code: generate() };
  } catch (error) {
    throw withinColumn(error, column);
  }
}

function branchIndexWrite(type: AvroType, branch: Branch): Code {
  if (type.type !== 'union') return js``;
  const index = type.branches.indexOf(branch);
  return index < 64 ? js`output.byte(${index * 2});` : js`output.int(${index});`;
}

function nullWrite(type: AvroType): Code | undefined {
  const branch = branchesOf(type).find((candidate) => candidate.type === 'null');
  return branch && branchIndexWrite(type, branch);
}

function closeness(branch: Branch, column: DataType): number {
  if (!isScalar(branch)) return 0;
  if (branch.logical?.kind === 'big-decimal') return column.kind === 'DECIMAL' ? 3 : 0;
  if (scalarType(branch, true).kind.replace('_LTZ', '') !== column.kind.replace('_LTZ', '')) {
    return branch.logical ? 0 : branch.type === 'int' || branch.type === 'long' ? 2 : 1;
  }
  return branch.type === 'enum' || branch.type === 'fixed' ? 3 : 4;
}

function cannotWrite(column: DataType, type: AvroType): DataError {
  return new DataError({
    reason: `${describeColumnType(column)} cannot be written as the Avro ${describeType(type)}`,
    fix: 'Change the type of the column, or the schema.',
  });
}

function refuseNull(type: string): never {
  throw new DataError({
    reason: `the value is NULL, which the Avro ${type} cannot hold`,
    fix: 'Give it a value, or make the type a union with null.',
  });
}

function refuseValue(): never {
  throw new DataError({ reason: 'the Avro null can hold no value but NULL' });
}

function refuseKey(): never {
  throw new DataError({ reason: 'the keys of an Avro map are strings' });
}

function checkOneIsSet(count: number): void {
  if (count !== 1)
    throw new DataError({ reason: `an Avro union takes one value, and ${count} fields of the ROW have one` });
}
