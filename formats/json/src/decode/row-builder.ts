import { compile, js, newRow } from '@rowcast/codec';
import type { Row, RowType } from '@rowcast/core';

type RowBuilder = (values: readonly unknown[]) => Row;

const builders = new WeakMap<RowType, RowBuilder>();

/** Makes a row of its fields' values. One that is filled key by key would take several times the memory. */
export function buildRow(type: RowType, values: readonly unknown[]): Row {
  let build = builders.get(type);
  if (!build) {
    const names = type.fields.map(({ name }) => name);
    build = compile<RowBuilder>({
      name: 'json row builder',
      key: names,
      generate: () => js`return (values) => (${newRow(names.map((name, index) => [name, js`values[${index}]`]))});`,
    });
    builders.set(type, build);
  }
  return build(values);
}
