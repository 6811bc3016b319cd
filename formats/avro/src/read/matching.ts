// Which of a writer's and a reader's types and fields belong together, as the Avro specification has it.
import {
  alternativesOf,
  branchesOf,
  fieldsByName,
  withoutNamespace,
  type AvroType,
  type Branch,
  type RecordField,
  type RecordType,
} from '../schema/avro-type.js';

/** Pairs of a writer's type and a reader's. The last is not in the specification, but has only one meaning. */
const promotions = new Set([
  'int long',
  'int float',
  'int double',
  'long float',
  'long double',
  'float double',
  'string bytes',
  'bytes string',
  'enum string',
]);

export function namesMatch(writer: Branch, reader: Branch): boolean {
  if (!('name' in writer && 'name' in reader)) return true;
  return [reader.name, ...reader.aliases].some((name) => withoutNamespace(name) === withoutNamespace(writer.name));
}

function isSameShape(writer: Branch, reader: Branch): boolean {
  return writer.type === 'fixed' && reader.type === 'fixed' ? writer.size === reader.size : writer.type === reader.type;
}

/**
 * The branch of `reader` that reads `branch`, which is one of `writer`'s. Where neither side has a choice of types,
 * names need not match: Java does not compare them there, and tables rely on that.
 */
export function matchingBranch(branch: Branch, writer: AvroType, reader: AvroType): Branch | undefined {
  const candidates = branchesOf(reader);
  const alike = candidates.filter((candidate) => isSameShape(branch, candidate));
  const hasChoice = alternativesOf(writer).length > 1 || alternativesOf(reader).length > 1;
  return (
    alike.find((candidate) => 'name' in candidate && 'name' in branch && candidate.name === branch.name) ??
    alike.find((candidate) => !hasChoice || namesMatch(branch, candidate)) ??
    candidates.find((candidate) => promotions.has(`${branch.type} ${candidate.type}`))
  );
}

/** The writer's field for each of the reader's that has one, by its name or else by an alias. */
export function matchingFields(writer: RecordType, reader: RecordType): Map<string, RecordField> {
  const unclaimed = fieldsByName(writer);
  const matches = new Map<string, RecordField>();
  const claim = (name: string, writtenAs: string): void => {
    const field = unclaimed.get(writtenAs);
    if (!field || matches.has(name)) return;
    matches.set(name, field);
    unclaimed.delete(writtenAs);
  };
  for (const { name } of reader.fields) claim(name, name);
  for (const { name, aliases } of reader.fields) aliases.forEach((alias) => claim(name, alias));
  return matches;
}
