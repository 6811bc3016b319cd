import { type CollectionType, type DataType, DefinitionError, type MapType, printType } from '@rowcast/core';

const count: DataType = { kind: 'INT', nullable: false };

/** The types of the keys and values of the JSON object that stands for a MAP or a MULTISET. */
export function entryTypesOf(type: MapType | CollectionType): { key: DataType; value: DataType } {
  const { key, value } = type.kind === 'MAP' ? type : { key: type.element, value: count };
  if (['ROW', 'ARRAY', 'MAP', 'MULTISET'].includes(key.kind)) {
    throw new DefinitionError({
      reason: `${printType(type)} cannot be JSON, whose keys are text`,
      fix: 'Use a scalar type for the key, or an ARRAY of ROW.',
    });
  }
  return { key, value };
}
