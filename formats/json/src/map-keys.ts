import { entryTypes } from '@rowcast/codec';
import { type DataType, DefinitionError, printType } from '@rowcast/core';

/** A MAP or a MULTISET is a JSON object, so at any depth its keys must be scalars. */
export function checkMapKeys(type: DataType): void {
  if (type.kind === 'ROW') {
    for (const field of type.fields) checkMapKeys(field.type);
  } else if (type.kind === 'ARRAY') {
    checkMapKeys(type.element);
  } else if (type.kind === 'MAP' || type.kind === 'MULTISET') {
    const { key, value } = entryTypes(type);
    if (['ROW', 'ARRAY', 'MAP', 'MULTISET'].includes(key.kind)) {
      throw new DefinitionError({
        reason: `${printType(type)} cannot be JSON, whose keys are text`,
        fix: 'Use a scalar type for the key, or an ARRAY of ROW.',
      });
    }
    checkMapKeys(value);
  }
}
