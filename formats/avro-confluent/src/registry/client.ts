import { DataError, DefinitionError, OutageError, quote, type FactoryContext, type Metrics } from '@rowcast/core';
import { parseAvroSchema, type AvroSchema } from '@rowcast/format-avro';
import stableStringify from 'fast-json-stable-stringify';
import type { ConfluentOptions } from '../options.js';
import { connectionOf } from './connection.js';
import { RegistryHttp, type Answer, type Services } from './http.js';
import { withProperties } from './properties.js';

/** Each FormatRegistry has its own metrics, so the tables of one share a client, and it goes when they do. */
const clients = new WeakMap<Metrics, Map<string, RegistryClient>>();

/** The client for a table's options. Making it connects to nothing. */
export async function registryClient(context: FactoryContext<ConfluentOptions>): Promise<RegistryClient> {
  const { logger, metrics, limits } = context;
  const options = withProperties(context.options, logger);
  const connection = await connectionOf(options, context.baseDirectory);
  const autoRegister = options['auto-register'] ?? true;
  const known = clients.get(metrics) ?? new Map<string, RegistryClient>();
  const key = stableStringify({ connection, autoRegister, limits });
  const services = { logger, metrics, limits };
  const client = known.get(key) ?? new RegistryClient(new RegistryHttp(connection, services), autoRegister, services);
  clients.set(metrics, known.set(key, client));
  return client;
}

/** Speaks Confluent's API. What it has learnt it does not ask again. */
export class RegistryClient {
  private readonly schemas = new Map<number, Promise<AvroSchema>>();
  private readonly ids = new Map<string, Promise<number>>();

  constructor(
    private readonly http: RegistryHttp,
    private readonly autoRegister: boolean,
    private readonly services: Services,
  ) {}

  /** Rejects with a DataError if the id is of no Avro schema, and with an OutageError if that cannot be told. */
  schemaOf(id: number): Promise<AvroSchema> {
    return remembered(this.schemas, id, async () => {
      if (id < 0) throw new DataError({ reason: `the schema id ${id} is negative`, fix: unknownIdFix });
      const references = new Map<string, string>();
      const text = await this.fetchSchema(`/schemas/ids/${id}`, `schema with id ${id}`, references, new Set());
      return parseAvroSchema(text, this.services.limits, [...references.values()]);
    });
  }

  /** Adds to `references` the schemas that this one needs, each after its own. */
  private async fetchSchema(
    path: string,
    name: string,
    references: Map<string, string>,
    seen: Set<string>,
  ): Promise<string> {
    const answer = await this.http.ask(path);
    if (isNotFound(answer))
      throw new DataError({ reason: `the registry at ${answer.address} has no ${name}`, fix: unknownIdFix });
    const { schema, schemaType } = answer.body;
    if (answer.status !== 200 || typeof schema !== 'string') throw unexpected(answer);
    if ((schemaType ?? 'AVRO') !== 'AVRO')
      throw new DataError({ reason: `the ${name} is ${quote(String(schemaType))}, not Avro` });
    for (const reference of Array.isArray(answer.body.references) ? answer.body.references : []) {
      const { subject, version } = { ...reference } as Record<string, unknown>;
      if (typeof subject !== 'string' || typeof version !== 'number') throw unexpected(answer);
      // A schema stays in use by those that refer to it after it has been deleted.
      const target = `${subjectPath(subject)}/versions/${version}?deleted=true`;
      if (seen.has(target)) continue;
      seen.add(target);
      references.set(
        target,
        await this.fetchSchema(target, `version ${version} of ${quote(subject, 200)}`, references, seen),
      );
    }
    return schema;
  }

  /** Registers the schema under the subject, or only looks it up there. */
  idOf(subject: string, schema: AvroSchema): Promise<number> {
    return remembered(this.ids, stableStringify({ subject, schema: JSON.parse(schema.text) as unknown }), async () => {
      const answer = await this.http.ask(subjectPath(subject) + (this.autoRegister ? '/versions' : ''), {
        schema: schema.text,
      });
      const { id } = answer.body;
      if (answer.status === 200 && typeof id === 'number' && id === (id | 0)) return id;
      const where = `the subject ${quote(subject, 200)} at ${answer.address}`;
      if (isNotFound(answer) && !this.autoRegister) {
        throw new DefinitionError({
          reason: `the schema is not registered under ${where}`,
          fix: "Give the registered schema in 'schema', or set 'auto-register' to true.",
        });
      }
      if (answer.status !== 409 && answer.status !== 422) throw unexpected(answer);
      throw new DefinitionError({
        reason: `the schema is ${answer.status === 409 ? 'incompatible with' : 'refused for'} ${where} (${answer.summary})`,
        fix: "Give a schema that the subject takes in 'schema', or write under another 'subject'.",
      });
    });
  }
}

const unknownIdFix = "Check that 'url' names the registry that the writer used.";

/** Shares one request among those who ask, and forgets it if it fails. */
function remembered<Key, Value>(cache: Map<Key, Promise<Value>>, key: Key, load: () => Promise<Value>): Promise<Value> {
  const known = cache.get(key);
  if (known) return known;
  const loading = load();
  cache.set(key, loading);
  loading.catch(() => cache.delete(key));
  return loading;
}

function subjectPath(subject: string): string {
  return `/subjects/${encodeURIComponent(Buffer.from(subject).toString())}`;
}

/** Only the registry's own codes count. A plain 404 comes from a wrong address, and would condemn every record. */
function isNotFound({ status, body }: Answer): boolean {
  return status === 404 && /^404\d\d$/.test(String(body.error_code));
}

function unexpected({ address, summary }: Answer): OutageError {
  return new OutageError({
    reason: `${address} does not answer as a schema registry does (${summary})`,
    fix: "Check 'url', and its path if the registry has one.",
  });
}
