import { DefinitionError, quote, type Logger } from '@rowcast/core';

const SECURITY = [
  'security.protocol',
  'sasl.mechanism',
  'sasl.jaas.config',
  'ssl.truststore.type',
  'ssl.truststore.location',
  'ssl.truststore.certificates',
  'ssl.keystore.type',
  'ssl.keystore.location',
  'ssl.keystore.key',
  'ssl.keystore.certificate.chain',
  'ssl.key.password',
  'ssl.endpoint.identification.algorithm',
  'ssl.protocol',
  'ssl.enabled.protocols',
] as const;

/** One table may be both read and written, so neither side complains of the other's properties. */
const HONOURED = [
  ...SECURITY,
  'bootstrap.servers',
  'client.id',
  'request.timeout.ms',
  'socket.connection.setup.timeout.ms',
  'allow.auto.create.topics',
  'group.id',
  'auto.offset.reset',
  'isolation.level',
  'commit.offsets.on.checkpoint',
  'auto.commit.interval.ms',
  'session.timeout.ms',
  'heartbeat.interval.ms',
  'max.poll.interval.ms',
  'max.poll.records',
  'fetch.min.bytes',
  'fetch.max.bytes',
  'fetch.max.wait.ms',
  'max.partition.fetch.bytes',
  'default.api.timeout.ms',
  'acks',
  'enable.idempotence',
  'compression.type',
  'batch.size',
  'buffer.memory',
  'max.request.size',
  'metadata.max.age.ms',
  'delivery.timeout.ms',
  'transaction.timeout.ms',
] as const;

export type PropertyName = (typeof HONOURED)[number];

const INSTEAD = new Map([
  [
    'enable.auto.commit',
    " Offsets are committed once their rows are safe; 'properties.commit.offsets.on.checkpoint' = 'false' stops that.",
  ],
  ['transactional.id', " Set 'sink.transactional-id-prefix'."],
  ['partitioner.class', " Set 'sink.partitioner'."],
]);

const CONCERNS_SECURITY = /^(security|ssl|sasl)\.|\.ssl\./;
const MAX_INT32 = 2 ** 31 - 1;

/** A table's `properties.*`, read by the names and rules of Java's client. */
export class Properties {
  private readonly values: ReadonlyMap<string, string>;

  constructor(values: Readonly<Record<string, string>>) {
    this.values = new Map(Object.entries(values));
    const unsafe = this.unknownNames().find((name) => CONCERNS_SECURITY.test(name));
    if (unsafe === undefined) return;
    throw new DefinitionError({
      reason: `the property ${quote(unsafe)} cannot be honoured, and it concerns security`,
      fix: `Stores must be PEM, which needs no store password. These are understood: ${SECURITY.join(', ')}.`,
    });
  }

  warnOfIgnored(logger: Logger): void {
    for (const name of this.unknownNames()) {
      logger.warn(`the property ${quote(name)} cannot be honoured and is ignored.${INSTEAD.get(name) ?? ''}`);
    }
  }

  names(): string[] {
    return [...this.values.keys()];
  }

  /** As it was given, for passwords. */
  exactText(name: PropertyName): string | undefined {
    return this.values.get(name);
  }

  text(name: PropertyName): string | undefined {
    return this.values.get(name)?.trim();
  }

  integer(name: PropertyName, min = 1): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    // Timers and the protocol's fields hold 32 bits, and Java's "for ever" is often written with 64.
    if (/^\d+$/.test(text) && Number(text) >= min) return Math.min(Number(text), MAX_INT32 - 10_000);
    throw wrongProperty(name, `must be a whole number from ${min}, not ${quote(text)}`);
  }

  choice<const Choice extends string>(name: PropertyName, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const choice = choices.find((candidate) => candidate.toLowerCase() === text.toLowerCase());
    if (choice !== undefined) return choice;
    throw wrongProperty(name, `must be one of ${choices.map((each) => `'${each}'`).join(', ')}, not ${quote(text)}`);
  }

  boolean(name: PropertyName): boolean | undefined {
    const choice = this.choice(name, ['true', 'false']);
    return choice && choice === 'true';
  }

  private unknownNames(): string[] {
    return this.names().filter((name) => !(HONOURED as readonly string[]).includes(name));
  }
}

export function wrongProperty(name: string, fault: string, fix?: string): DefinitionError {
  return new DefinitionError({ reason: `'properties.${name}' ${fault}`, fix });
}
