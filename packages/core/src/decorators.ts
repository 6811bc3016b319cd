// An entry point of its own, as the polyfill must be in place before a decorated class is defined.
import 'reflect-metadata';
import { DefinitionError, errorDetails } from './errors.js';
import { type ColumnType, columnType, schemaOfEntries, types } from './schema/builder.js';
import type { Schema } from './schema/schema.js';
import type { Row } from './types/data-type.js';
import { parseType } from './types/parse-schema.js';

type Declared = string | ColumnType<unknown> | undefined;
type Declarations = ReadonlyMap<string, Declared>;

/** Serves both `experimentalDecorators` and standard decorators. */
export interface ColumnDecorator {
  (prototype: object, property: string): void;
  (value: undefined, context: ClassFieldDecoratorContext): void;
}

const columnsKey = 'rowcast:columns';

const toDate = (text: string): Date => new Date(text);

const reflectedTypes = new Map<unknown, ColumnType<unknown>>([
  [String, types.string()],
  [Number, types.double()],
  [BigInt, types.bigint()],
  [Boolean, types.boolean()],
  [Uint8Array, types.bytes()],
  [Date, columnType(types.timestampLtz(3).type, toDate)],
]);

function declarationsOf(prototype: object): Declarations {
  return Reflect.getMetadata(columnsKey, prototype) ?? new Map();
}

function declare(prototype: object, property: string, type: Declared): void {
  // A copy, so that a subclass adds nothing to its parent.
  const known = declarationsOf(prototype);
  if (known.has(property) && known.get(property) === type) return;
  Reflect.defineMetadata(columnsKey, new Map(known).set(property, type), prototype);
}

/**
 * Makes a property a column. Its type is SQL text, one of `types`, or else what `emitDecoratorMetadata` says: string,
 * number (DOUBLE), bigint, boolean, Uint8Array, Date (TIMESTAMP_LTZ(3)) or another class with columns.
 */
export function column(type?: string | ColumnType<unknown>): ColumnDecorator {
  return (target: object | undefined, property: string | ClassFieldDecoratorContext) => {
    if (typeof property === 'string') return declare(target as object, property, type);
    // A standard decorator never sees its class, only the instances.
    property.addInitializer(function () {
      declare(Object.getPrototypeOf(this), String(property.name), type);
    });
  };
}

/** The schema of a class with `@column` properties. Its rows are instances, each made by `new` without arguments. */
export function schemaOf<T extends object>(rowClass: new () => T): Schema<T> {
  return deriveSchema(rowClass, []);
}

function deriveSchema<T extends object>(rowClass: new () => T, enclosing: readonly unknown[]): Schema<T> {
  if (enclosing.includes(rowClass)) {
    throw new DefinitionError({ reason: `the class ${rowClass.name} holds itself, which no ROW type can` });
  }
  // Making one instance lets standard decorators declare their columns.
  const prototype: object = Object.getPrototypeOf(new rowClass());
  const columns = [...declarationsOf(prototype)].map(([property, declared]): [string, ColumnType<unknown>] => [
    property,
    declared === undefined
      ? reflectColumn(prototype, property, [...enclosing, rowClass])
      : declaredColumn(prototype, property, declared),
  ]);
  if (columns.length === 0) {
    throw new DefinitionError({
      reason: `the class ${rowClass.name} has no columns`,
      fix: 'Mark them with @column().',
    });
  }
  const { type, revive } = schemaOfEntries<Row>(columns);
  return { type, revive: (row) => Object.assign(new rowClass(), revive ? revive(row) : row) };
}

function declaredColumn(prototype: object, property: string, declared: NonNullable<Declared>): ColumnType<unknown> {
  try {
    const column = typeof declared === 'string' ? columnType(parseType(declared)) : declared;
    if (Reflect.getMetadata('design:type', prototype, property) !== Date) return column;
    const { type } = column;
    if (type.kind === 'TIMESTAMP_LTZ' && type.precision <= 3) return columnType(type, toDate);
    throw new DefinitionError({
      reason: 'a Date holds only a TIMESTAMP_LTZ of up to 3 fraction digits',
      fix: 'Make the property a string.',
    });
  } catch (cause) {
    throw new DefinitionError({ ...errorDetails(cause), column: `${prototype.constructor.name}.${property}`, cause });
  }
}

function reflectColumn(prototype: object, property: string, enclosing: readonly unknown[]): ColumnType<unknown> {
  const reflected: (new () => object) | undefined = Reflect.getMetadata('design:type', prototype, property);
  const known = reflectedTypes.get(reflected);
  if (known) return known;
  if (reflected && declarationsOf(reflected.prototype).size > 0) return types.row(deriveSchema(reflected, enclosing));
  const explicit = "Give the type, as in @column('STRING') or @column(types.array(types.int()))";
  throw new DefinitionError({
    column: `${prototype.constructor.name}.${property}`,
    ...(reflected
      ? { reason: `the compiler says only that it is of type ${reflected.name}`, fix: `${explicit}.` }
      : {
          reason: 'the compiler emitted no decorator metadata for it',
          fix: `${explicit}, or compile with tsc's experimentalDecorators and emitDecoratorMetadata.`,
        }),
  });
}
