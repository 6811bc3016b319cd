import { DefinitionError, errorDetails } from '../errors.js';
import { limitError } from '../limit-error.js';
import { suggest } from '../nearest.js';
import type { FormatFactory } from '../spi/format.js';
import type { Limits } from '../spi/services.js';
import { childTypes, type DataType, type RowType } from '../types/data-type.js';
import { printType } from '../types/print-type.js';

function familyOf({ kind }: DataType): string {
  if (['TINYINT', 'SMALLINT', 'INT', 'BIGINT', 'FLOAT', 'DOUBLE', 'DECIMAL'].includes(kind)) return 'number';
  return kind === 'TIMESTAMP_LTZ' ? 'TIMESTAMP' : kind === 'MULTISET' ? 'MAP' : kind;
}

/** Refuses a declared type that the schema in a format's options has no place for. */
export function checkFit(declared: DataType, given: DataType, column = ''): void {
  if (given.kind === 'NULL') return;
  if (familyOf(declared) !== familyOf(given)) {
    throw new DefinitionError({
      column,
      reason: `it is declared as ${printType(declared)}, but the format's schema has ${printType(given)}`,
      fix: "Make the two agree, or leave the columns out to take the format's.",
    });
  }
  if (declared.kind === 'ROW' && given.kind === 'ROW') {
    const givenTypes = new Map(given.fields.map(({ name, type }) => [name, type]));
    for (const { name, type } of declared.fields) {
      const path = column ? `${column}.${name}` : name;
      const givenType = givenTypes.get(name);
      if (!givenType) {
        const fix = suggest(name, givenTypes.keys(), 'It has');
        throw new DefinitionError({ column: path, reason: "the format's schema has no such field", fix });
      }
      checkFit(type, givenType, path);
    }
  } else if (declared.kind === given.kind) {
    const givenChildren = childTypes(given);
    childTypes(declared).forEach((child, index) => checkFit(child, givenChildren[index], column));
  }
}

/** Refuses a schema that is past the limits, or that holds a kind of type which the format cannot carry. */
export function checkTypes(schema: RowType, { identifier, supportedTypes }: FormatFactory, limits: Limits): void {
  let size = 0;
  const visit = (type: DataType, column: string, depth: number): void => {
    const passed = ++size > limits.schemaSize ? 'schemaSize' : depth > limits.nestingDepth ? 'nestingDepth' : undefined;
    if (passed) throw new DefinitionError(errorDetails(limitError(passed, limits, column)));
    if (supportedTypes && !supportedTypes.includes(type.kind)) {
      const fix = `It carries ${supportedTypes.join(', ')}.`;
      throw new DefinitionError({ column, reason: `the format '${identifier}' cannot carry ${type.kind}`, fix });
    }
    for (const child of childTypes(type)) visit(child, column, depth + 1);
  };
  for (const { name, type } of schema.fields) visit(type, name, 1);
}
