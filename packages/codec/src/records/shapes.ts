import type { CollectionType, DataType, MapType, RowType } from '@rowcast/core';

const count: DataType = { kind: 'INT', nullable: false };

/** The types of the keys and values of a MAP, or of a MULTISET, whose values are counts. */
export function entryTypes(type: MapType | CollectionType): { key: DataType; value: DataType } {
  return type.kind === 'MAP' ? type : { key: type.element, value: count };
}

/** A ROW of `f0`, `f1` and so on stands for a tuple, and so it also reads an array. */
export function isTuple({ fields }: RowType): boolean {
  return fields.length > 0 && fields.every(({ name }, index) => name === `f${index}`);
}
