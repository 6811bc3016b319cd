// The statements that hold a record to `limit.record-values`. Only what lies in an array or a map is counted, as
// `limit.schema-size` bounds the rest. A collection or a row pays 1 for each of its places, which is all that a NULL
// costs, and any other value pays the rest of its cost itself.
import { js, reference, valueCost, type Code } from '@rowcast/codec';
import { limitError, type DataType, type Limits } from '@rowcast/core';

/** Pays for a value that is not NULL, apart from the values inside it. */
export function payForValue(column: DataType): Code {
  const cost = valueCost(column) - 1 + (column.kind === 'ROW' ? column.fields.length : 0);
  return cost > 0 ? js`input.values += ${cost};` : js``;
}

export function checkBudget(limits: Limits): Code {
  const { recordValues = Infinity } = limits;
  return js`if (input.values > ${recordValues}) throw ${limitError}('recordValues', ${reference(limits, 'limits')});`;
}

/** The bytes that count as one value, for data that a default makes out of nothing. */
export const bytesPerValue = 8;
