// SQL has no unions. A union of several types is read and written as a ROW with a field for each of them, named as
// the branch is, of which one is not NULL.
import type { DataType, Field } from '@rowcast/core';
import { alternativesOf, fieldsByName, fullName, withoutNamespace, type AvroType, type Branch } from './avro-type.js';

/** A name for each branch: without its namespace, unless another branch would have the same. */
export function branchFieldNames(branches: readonly Branch[]): string[] {
  const shortNames = branches.map((branch) => withoutNamespace(fullName(branch)));
  const areDistinct = new Set(shortNames).size === branches.length;
  return areDistinct ? shortNames : branches.map(fullName);
}

/** The field of `row` for each branch that has one. Undefined if `row` does not stand for the branches of `type`. */
export function branchFields(type: AvroType, row: DataType): Map<Branch, Field> | undefined {
  if (row.kind !== 'ROW') return undefined;
  const branches = alternativesOf(type);
  if (branches.length === 1 && branches[0].type === 'record') return undefined;
  const fields = fieldsByName(row);
  const found = new Map<Branch, Field>();
  branchFieldNames(branches).forEach((name, index) => {
    const field = fields.get(name) ?? fields.get(fullName(branches[index]));
    if (field) found.set(branches[index], field);
  });
  return found.size > 0 ? found : undefined;
}
