import { spawnSync } from 'node:child_process';
import { defineSchema, FormatRegistry, parseSchema, types } from 'rowcast';
import { describe, expect, test } from 'vitest';
import { appFolder } from '../support/app.ts';
import { strictFlags, typeErrors } from '../support/typescript.ts';

function compileAndRun(source, flags = []) {
  const folder = appFolder({ 'main.ts': source });
  expect(typeErrors(folder, [...strictFlags, '--skipLibCheck', ...flags, 'main.ts'])).toBe('');
  const { stdout, stderr } = spawnSync(process.execPath, ['main.js'], { cwd: folder, encoding: 'utf8' });
  return (stdout + stderr).trim();
}

describe('the builder', () => {
  test('gives the types that SQL would, and rows of them', async () => {
    const schema = defineSchema({
      uid: types.string().notNull(),
      price: types.decimal(5, 2),
      at: types.timestampLtz(3),
      items: types.array(types.row(defineSchema({ n: types.bigint() })).notNull()),
      tags: types.multiset(types.string()),
    });
    const columns = 'uid STRING NOT NULL, price DECIMAL(5,2), at TIMESTAMP_LTZ(3), items ARRAY<ROW<n BIGINT> NOT NULL>';
    expect(schema.type).toEqual(parseSchema(`${columns}, tags MULTISET<STRING>`));
    const json = await (await FormatRegistry.discover()).createDeserializer(schema, { format: 'json' });
    const rows = [];
    json.deserialize(Buffer.from('{"uid":"u","price":1.5,"items":[{"n":1}]}'), { collect: (row) => rows.push(row) });
    expect(rows).toEqual([{ uid: 'u', price: '1.50', at: null, items: [{ n: 1n }], tags: null }]);
  });

  test.each([
    [() => ({ id: types.int(), 2024: types.int() }), /"2024".*order of the columns/],
    [() => ({ id: 'INT' }), /"id".*not a column type/],
    [() => ({ id: types.int }), /"id".*not a column type/],
    [() => ({ id: types.row({ n: types.int() }) }), /not a schema/],
  ])('refuses %s', (columns, message) => {
    expect(() => defineSchema(columns())).toThrow(message);
  });

  test('lets the compiler check rows', () => {
    const printed = compileAndRun(`
      import { defineSchema, FormatRegistry, type RowOf, TableEnvironment, types } from 'rowcast';
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
      const visits = defineSchema({
        uid: types.string().notNull(),
        n: types.bigint(),
        scores: types.map(types.string().notNull(), types.array(types.double().notNull())).notNull(),
        page: types.row(defineSchema({ url: types.string() })),
      });
      type Visit = RowOf<typeof visits>;
      true satisfies Same<Visit['uid'], string>;
      true satisfies Same<Visit['n'], bigint | null>;
      true satisfies Same<Visit['scores'], Map<string, number[] | null>>;
      true satisfies Same<NonNullable<Visit['page']>['url'], string | null>;

      const registry = await FormatRegistry.discover();
      const json = await registry.createDeserializer(visits, { 'format.type': 'json' });
      json.deserialize(Buffer.from('{"uid":"u","scores":{}}'), {
        collect(row) {
          // @ts-expect-error no such column
          row.uuid;
          // @ts-expect-error it may be null
          () => row.n + 1n;
          console.log(row.uid.toUpperCase());
        },
      });
      const writer = await registry.createSerializer(visits, { 'format.type': 'json' });
      // @ts-expect-error uid is NOT NULL
      () => writer.serialize({ uid: null, n: 1n, scores: new Map(), page: null });
      TableEnvironment satisfies unknown;
    `);
    expect(printed).toBe('U');
  });
});

describe('a decorated class', () => {
  const program = (classes) => `
    import { FormatRegistry, printType, types } from 'rowcast';
    import { column, schemaOf } from 'rowcast/decorators';
    ${classes}
    try {
      const schema = schemaOf(Order);
      console.log(printType(schema.type).replaceAll('\`', ''));
      const registry = await FormatRegistry.discover();
      const writer = await registry.createSerializer(schema, { format: 'json' });
      const message = '{"id":9007199254740993,"at":"2024-01-02T03:04:05.678Z","first":{"sku":"a"},"items":[{"sku":"b"}]}';
      (await registry.createDeserializer(schema, { format: 'json' })).deserialize(Buffer.from(message), {
        collect: (order) => console.log(order instanceof Order, order.describe(), Buffer.from(writer.serialize(order)!).length > 0),
      });
    } catch (error) {
      console.log((error as Error).message);
    }`;
  const reflected = program(`
    class Item { @column() sku!: string; }
    class Entity { @column() id!: bigint; }
    class Order extends Entity {
      @column() at!: Date;
      @column() first!: Item;
      @column(types.array(types.row(schemaOf(Item)))) items!: Item[];
      describe() { return [this.id, this.at.getTime(), this.first instanceof Item, this.items[0] instanceof Item].join(); }
    }`);
  const explicit = program(`
    class Item { @column('STRING NOT NULL') sku!: string; }
    class Order {
      @column(types.bigint()) id!: bigint;
      @column(types.row(schemaOf(Item))) first!: Item;
      describe() { return [this.id, this.first instanceof Item].join(); }
    }`);
  const withMetadata = ['--experimentalDecorators', '--emitDecoratorMetadata'];

  test('gives instances, with types from decorator metadata', () => {
    expect(compileAndRun(reflected, withMetadata).split('\n')).toEqual([
      'ROW<id BIGINT, at TIMESTAMP_LTZ(3), first ROW<sku STRING>, items ARRAY<ROW<sku STRING>>> NOT NULL',
      'true 9007199254740993,1704164645678,true,true true',
    ]);
  });

  test.each([
    ['TIMESTAMP_LTZ(3) NOT NULL', /true 1704164645678 true/],
    ['TIMESTAMP(6)', /"Order\.at": a Date holds only/],
  ])('gives a Date property of the type %s a Date, or refuses it', (type, printed) => {
    const order = `class Order { @column('${type}') at!: Date; describe() { return this.at.getTime(); } }`;
    expect(compileAndRun(program(order), withMetadata)).toMatch(printed);
  });

  test.each([[[]], [['--experimentalDecorators']]])('takes explicit types where there is no metadata (%j)', (flags) => {
    expect(compileAndRun(explicit, flags).split('\n')).toEqual([
      'ROW<id BIGINT, first ROW<sku STRING NOT NULL>> NOT NULL',
      'true 9007199254740993,true true',
    ]);
  });

  test.each([
    ['id!: bigint', [], /"Order\.id": the compiler emitted no decorator metadata.*@column\('STRING'\)/],
    ['ids!: bigint[]', withMetadata, /"Order\.ids": the compiler says only that it is of type Array/],
  ])('says how to give the type of %s', (property, flags, message) => {
    expect(compileAndRun(program(`class Order { @column() ${property}; describe() {} }`), flags)).toMatch(message);
  });
});
