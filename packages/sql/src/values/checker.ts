import { orThrow, valueChecker } from '@rowcast/codec';
import type { DataType } from '@rowcast/core';
import { type Conversion, eachElement, eachEntry, eachField } from './containers.js';
import { intType } from './types.js';

function partsChecker(type: DataType): ((value: never) => unknown) | undefined {
  switch (type.kind) {
    case 'ARRAY':
      return eachElement(checker(type.element));
    case 'MULTISET':
      return eachEntry(checker(type.element), checker(intType));
    case 'MAP':
      return eachEntry(checker(type.key), checker(type.value));
    case 'ROW':
      return eachField(
        type.fields.map(({ name, type: fieldType }) => ({ from: name, to: name, convert: checker(fieldType) })),
      );
    default:
      return undefined;
  }
}

/** Checks a value from a user's code all the way down, and gives it as a row holds it. */
export function checker(type: DataType): Conversion {
  const [check, checkParts] = [valueChecker(type), partsChecker(type)];
  return (given) => {
    const value = orThrow(check(given));
    return checkParts && value !== null ? checkParts(value as never) : value;
  };
}
