import { fieldPath } from '@rowcast/codec';
import {
  type DataType,
  DefinitionError,
  limitError,
  type Limits,
  parseType,
  printType,
  quote,
  type RowType,
} from '@rowcast/core';
import { entriesAsWritten, markNumericKeys, resolvePointer } from './schema-document.js';
import { exactTypeKeyword } from './to-json-schema.js';

type Node = Readonly<Record<string, unknown>>;

const nullType: DataType = { kind: 'NULL', nullable: true };
const stringType: DataType = { kind: 'STRING', nullable: true };
const unsupportedKeywords = ['not', 'extends', 'disallow'];
const simpleKinds = new Map<unknown, DataType>([
  ['null', nullType],
  ['boolean', { kind: 'BOOLEAN', nullable: true }],
  ['integer', { kind: 'BIGINT', nullable: true }],
  ['number', { kind: 'DOUBLE', nullable: true }],
]);
const stringFormats = new Map<unknown, DataType>([
  ['date', { kind: 'DATE', nullable: true }],
  ['time', { kind: 'TIME', precision: 0, nullable: true }],
  ['date-time', { kind: 'TIMESTAMP', precision: 6, nullable: true }],
]);

/** The columns that a JSON Schema describes. All are nullable: as in Flink, constraints such as `required` are ignored. */
export async function fromJsonSchema(text: string, limits: Limits): Promise<RowType> {
  const { default: JSON5 } = await import('json5');
  let root: unknown;
  try {
    // The text as given comes first, so that an error's position is the user's.
    JSON5.parse(text);
    root = JSON5.parse(markNumericKeys(text));
  } catch (cause) {
    const detail = (cause as Error).message.replace('JSON5: ', '');
    const fix = text.includes('{') ? undefined : "Give the schema's text, not the name of its file.";
    throw new DefinitionError({ reason: `'json-schema' cannot be parsed: ${detail}`, fix, cause });
  }
  const converted = new Converter(root, limits).convert(root, '', 0);
  // A top-level array gives a row for each element.
  const type = converted.kind === 'ARRAY' ? converted.element : converted;
  if (type.kind === 'ROW' && type.fields.length > 0) return { ...type, nullable: false };
  throw new DefinitionError({
    reason: `'json-schema' describes ${printType(converted)}, not a row`,
    fix: "Give it the type 'object', with 'properties'.",
  });
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function refuse(path: string, complaint: string, fix?: string): never {
  throw new DefinitionError({ reason: `'json-schema' ${complaint}`, column: path || undefined, fix });
}

class Converter {
  private size = 0;
  /** The references being expanded. */
  private readonly expanding = new Set<unknown>();

  constructor(
    private readonly root: unknown,
    private readonly limits: Limits,
  ) {}

  convert(node: unknown, path: string, depth: number): DataType {
    if (++this.size > this.limits.schemaSize) this.refuseLimit('schemaSize');
    if (depth > this.limits.nestingDepth) this.refuseLimit('nestingDepth');
    if (!isNode(node)) refuse(path, 'has something other than an object where a schema is due');
    const unsupported = unsupportedKeywords.find((keyword) => node[keyword] !== undefined);
    if (unsupported) refuse(path, `uses '${unsupported}', which describes no type`);

    const exactType = node[exactTypeKeyword];
    if (typeof exactType === 'string') return parseType(exactType);
    const names = node.type === undefined ? impliedTypes(node) : [node.type].flat();
    // As in Flink, a simple type wins over what stands beside it. An object or an array may get its parts from there.
    const isSimple = node.type !== undefined && !names.includes('object') && !names.includes('array');
    const others = isSimple ? [] : this.combined(node, names.length > 0, path, depth);
    const ownNames = names.filter((name) => others.length === 0 || describesParts(node, name));
    if (others.length + names.length === 0) refuse(path, 'gives no type', "Add 'type', 'oneOf' or '$ref'.");
    return unite([...others, ...ownNames.map((name) => this.named(name, node, path, depth))], path);
  }

  /** The types of the schemas that a node refers to or lists. Some are there only to constrain, as by `required`. */
  private combined(node: Node, hasOwnType: boolean, path: string, depth: number): DataType[] {
    const alternatives = listed(node.oneOf, node.anyOf).filter((branch) => !hasOwnType || givesType(branch));
    const branches = [...listed(node.allOf).filter(givesType), ...alternatives];
    const referred = node.$ref === undefined ? [] : [this.expand(node.$ref, path, depth)];
    return [...referred, ...branches.map((branch) => this.convert(branch, path, depth + 1))];
  }

  private refuseLimit(limit: keyof Limits): never {
    const { reason, fix } = limitError(limit, this.limits);
    throw new DefinitionError({ reason: `in 'json-schema', ${reason}`, fix });
  }

  private expand(reference: unknown, path: string, depth: number): DataType {
    if (typeof reference !== 'string' || !/^#(\/|$)/.test(reference)) {
      refuse(
        path,
        `refers to ${quote(String(reference))}`,
        "Copy that schema in, and refer to it as '#/definitions/NAME'.",
      );
    }
    const target = resolvePointer(this.root, reference);
    if (target === undefined) refuse(path, `refers to ${quote(reference)}, which it does not have`);
    if (target === this.root || this.expanding.has(target)) {
      refuse(
        path,
        `is recursive through ${quote(reference)}, and no type is`,
        "Give it the type 'string', which takes any JSON.",
      );
    }
    this.expanding.add(target);
    const type = this.convert(target, path, depth + 1);
    this.expanding.delete(target);
    return type;
  }

  private named(name: unknown, node: Node, path: string, depth: number): DataType {
    if (name === 'string') return stringOf(node, path);
    if (name === 'array') return this.array(node, path, depth + 1);
    if (name === 'object') return this.object(node, path, depth + 1);
    return simpleKinds.get(name) ?? refuse(path, `has the unknown type ${quote(String(name))}`);
  }

  private array(node: Node, path: string, depth: number): DataType {
    const items = node.prefixItems ?? node.items;
    if (items === undefined) refuse(path, "has an array without 'items'");
    if (!Array.isArray(items)) return { kind: 'ARRAY', nullable: true, element: this.convert(items, path, depth) };
    // As in Flink, a tuple is a ROW.
    if (node.additionalItems === true) refuse(path, "has a tuple with 'additionalItems'");
    return this.row(
      items.map((item, index) => [`f${index}`, item]),
      path,
      depth,
    );
  }

  private object(node: Node, path: string, depth: number): DataType {
    const { properties, additionalProperties: others } = node;
    if (isNode(properties)) return this.row(entriesAsWritten(properties), path, depth);
    if (properties !== undefined) refuse(path, "has 'properties' that are not an object");
    if (others === false) return this.row([], path, depth);
    // Where the schema leaves the values open, STRING takes any of them.
    const value = isNode(others) && Object.keys(others).length > 0 ? this.convert(others, path, depth) : stringType;
    return { kind: 'MAP', nullable: true, key: stringType, value };
  }

  private row(properties: readonly (readonly [string, unknown])[], path: string, depth: number): RowType {
    const fields = properties.map(([name, node]) => ({ name, type: this.convert(node, fieldPath(path, name), depth) }));
    return { kind: 'ROW', nullable: true, fields };
  }
}

function stringOf({ format, contentEncoding }: Node, path: string): DataType {
  if (format !== undefined || contentEncoding === undefined) return stringFormats.get(format) ?? stringType;
  if (contentEncoding === 'base64') return { kind: 'BYTES', nullable: true };
  return refuse(path, `has the unknown 'contentEncoding' ${quote(String(contentEncoding))}`, 'Only base64 is read.');
}

/** The names of the types that a schema without `type` can only mean. */
function impliedTypes(node: Node): string[] {
  if (node.properties !== undefined || node.additionalProperties !== undefined) return ['object'];
  if (node.items !== undefined) return ['array'];
  const values = 'const' in node ? [node.const] : Array.isArray(node.enum) ? node.enum : [];
  return values.map((value) => (value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value));
}

function listed(...lists: unknown[]): unknown[] {
  return lists.flatMap((list) => (Array.isArray(list) ? (list as unknown[]) : []));
}

const typeKeywords = ['type', '$ref', 'allOf', 'oneOf', 'anyOf', exactTypeKeyword];

function givesType(node: unknown): boolean {
  return isNode(node) && (typeKeywords.some((keyword) => keyword in node) || impliedTypes(node).length > 0);
}

function describesParts(node: Node, name: unknown): boolean {
  return name === 'object' ? 'properties' in node : name === 'array' && ('items' in node || 'prefixItems' in node);
}

/** The one type that holds the values of all branches. Rows give a row with the fields of each. */
function unite(branches: readonly DataType[], path: string): DataType {
  const distinct = new Map(branches.filter(({ kind }) => kind !== 'NULL').map((type) => [printType(type), type]));
  // Every integer is a number.
  if (distinct.has('DOUBLE')) distinct.delete('BIGINT');
  if (distinct.size <= 1) return [...distinct.values()].at(0) ?? nullType;
  const types = [...distinct.values()];
  if (types.every((type) => type.kind === 'ROW')) return uniteRows(types, path);
  const names = types.map(({ kind }) => kind).join(' and ');
  return refuse(
    path,
    `has a union of ${names}, and a column has one type`,
    "Give it the type 'string', which takes any JSON.",
  );
}

function uniteRows(rows: readonly RowType[], path: string): RowType {
  const byName = new Map<string, DataType[]>();
  for (const { name, type } of rows.flatMap(({ fields }) => fields)) {
    if (!byName.get(name)?.push(type)) byName.set(name, [type]);
  }
  const fields = [...byName].map(([name, types]) => ({ name, type: unite(types, fieldPath(path, name)) }));
  return { kind: 'ROW', nullable: true, fields };
}
