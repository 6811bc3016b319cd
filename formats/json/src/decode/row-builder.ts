import { compile, js, newRow } from '@rowcast/codec';
import type { Row, RowType } from '@rowcast/core';

type RowBuilder = (values: readonly unknown[]) => Row;

/** The engine keeps a wider row as a dictionary. Code for each field then gains little, and takes much memory. */
export const maxCompiledFields = 1020;

const builders = new WeakMap<RowType, RowBuilder>();

/** Makes a row of its fields' values. One that is filled key by key would take several times the memory. */
export function buildRow(type: RowType, values: readonly unknown[]): Row {
  let build = builders.get(type);
  if (!build) builders.set(type, (build = builderFor(type.fields.map(({ name }) => name))));
  return build(values);
}

function builderFor(names: readonly string[]): RowBuilder {
  if (names.length > maxCompiledFields) {
    return (values) => {
      // Without a prototype, `__proto__` is a name like any other, and the row is a dictionary from the start.
      const row = Object.create(null) as Row;
      for (let field = 0; field < names.length; field++) row[names[field]] = values[field] ?? null;
      return Object.setPrototypeOf(row, Object.prototype) as Row;
    };
  }
  return compile({
    name: 'json row builder',
    key: names,
    generate: () => js`return (values) => (${newRow(names.map((name, index) => [name, js`values[${index}]`]))});`,
  });
}
