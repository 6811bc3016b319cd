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
import { anyObject, complete, gap, nullType, refuse, refuseGaps, stringType, unite } from './combine-types.js';
import { entriesAsWritten, markNumericKeys, resolvePointer } from './schema-document.js';
import { exactTypeKeyword } from './to-json-schema.js';

type Node = Readonly<Record<string, unknown>>;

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
  refuseGaps(converted);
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

class Converter {
  private size = 0;
  /** How many objects and arrays the value that is being described lies in. */
  private level = 0;
  /** The schemas being expanded, each with the level of the value that it describes. */
  private readonly expanding: Map<unknown, number>;

  constructor(
    private readonly root: unknown,
    private readonly limits: Limits,
  ) {
    this.expanding = new Map([[root, 0]]);
  }

  convert(node: unknown, path: string, depth: number): DataType {
    if (++this.size > this.limits.schemaSize) this.refuseLimit('schemaSize');
    if (depth > this.limits.nestingDepth) this.refuseLimit('nestingDepth');
    if (!isNode(node)) refuse(path, 'has something other than an object where a schema is due');
    const unsupported = unsupportedKeywords.find((keyword) => node[keyword] !== undefined);
    if (unsupported) return gap(path, `uses '${unsupported}', which describes no type`);

    const exactType = node[exactTypeKeyword];
    if (typeof exactType === 'string') return parseType(exactType);
    const names = node.type === undefined ? impliedTypes(node) : [node.type].flat();
    const own = names.map((name) => this.named(name, node, path, depth));
    let type = own.length > 0 ? unite(own, path) : gap(path, 'gives no type', "Add 'type', 'oneOf' or '$ref'.");
    // As in Flink, a simple type wins over what stands beside it. An object or an array may get its parts from there.
    if (node.type !== undefined && !names.includes('object') && !names.includes('array')) return type;
    if (node.$ref !== undefined) type = complete(type, this.expand(node.$ref, path, depth), true);
    for (const part of this.branches(node.allOf, path, depth)) type = complete(type, part, true);
    const alternatives = [node.oneOf, node.anyOf].flatMap((list) => this.branches(list, path, depth));
    return alternatives.length > 0 ? complete(type, unite(alternatives, path), false) : type;
  }

  private branches(list: unknown, path: string, depth: number): DataType[] {
    return Array.isArray(list) ? list.map((branch) => this.convert(branch, path, depth + 1)) : [];
  }

  /** Converts the schema of an object's member or an array's element. */
  private inner(node: unknown, path: string, depth: number): DataType {
    this.level++;
    const type = this.convert(node, path, depth);
    this.level--;
    return type;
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
    const level = this.expanding.get(target);
    if (level !== undefined) {
      // A variant may refer back to the schema that lists it, which adds nothing. A value that holds its like has no type.
      const fix = "Give it the type 'string', which takes any JSON.";
      return gap(path, `is recursive through ${quote(reference)}, and no type is`, fix, level < this.level);
    }
    this.expanding.set(target, this.level);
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
    if (!Array.isArray(items)) {
      const element = items === undefined ? gap(path, "has an array without 'items'") : this.inner(items, path, depth);
      return { kind: 'ARRAY', nullable: true, element };
    }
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
    if (!isNode(others) || Object.keys(others).length === 0) return anyObject;
    return { kind: 'MAP', nullable: true, key: stringType, value: this.inner(others, path, depth) };
  }

  private row(properties: readonly (readonly [string, unknown])[], path: string, depth: number): RowType {
    const fields = properties.map(([name, node]) => ({ name, type: this.inner(node, fieldPath(path, name), depth) }));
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
