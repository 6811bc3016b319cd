import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { DefinitionError, quote, type FactoryContext, type Limits } from '@rowcast/core';
import { isDataError } from '../errors.js';
import { JsonToBinary } from '../json/to-binary.js';
import { branchesOf, type AvroSchema, type AvroType } from './avro-type.js';
import { parseAvroSchema } from './parse.js';

/** Loads the schema that an option gives, as JSON or as the path of a file. Its defaults must be valid. */
export async function loadAvroSchema(option: string, context: FactoryContext<unknown>): Promise<AvroSchema> {
  const schema = await loadWriterSchema(option, context);
  checkDefaults(schema.root, context.limits);
  return schema;
}

/** The defaults of a schema that bytes were written with are never used, and Java lets wrong ones through. */
export async function loadWriterSchema(option: string, context: FactoryContext<unknown>): Promise<AvroSchema> {
  const text = /^\s*[{["]/.test(option) ? option : await readSchemaFile(option, context.baseDirectory);
  return parseAvroSchema(text.trim(), context.limits);
}

async function readSchemaFile(name: string, baseDirectory: string): Promise<string> {
  try {
    const bytes = await readFile(name.startsWith('file:') ? fileURLToPath(name) : path.resolve(baseDirectory, name));
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(bytes);
  } catch (cause) {
    throw new DefinitionError({
      reason: `the Avro schema file ${quote(name, 200)} cannot be read (${(cause as NodeJS.ErrnoException).code})`,
      fix: 'Give the JSON of the schema, or the path of a file that holds it.',
      cause,
    });
  }
}

function checkDefaults(root: AvroType, limits: Limits): void {
  const defaults = new JsonToBinary(limits);
  // A Set's iterator also visits what is added on the way.
  const types = new Set(branchesOf(root));
  const add = (type: AvroType): void => branchesOf(type).forEach((branch) => types.add(branch));
  for (const type of types) {
    if (type.type === 'array') add(type.items);
    if (type.type === 'map') add(type.values);
    if (type.type !== 'record') continue;
    for (const field of type.fields) {
      add(field.type);
      try {
        defaults.defaultOf(field);
      } catch (error) {
        if (!isDataError(error)) throw error;
        const reason = `the Avro schema is not valid: the default of ${quote(`${type.name}.${field.name}`, 200)} is wrong, as ${error.reason}`;
        throw new DefinitionError({ reason });
      }
    }
  }
}
