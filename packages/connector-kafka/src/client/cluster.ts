import { OutageError, type Logger } from '@rowcast/core';
import { setTimeout as sleep } from 'node:timers/promises';
import { Connection, describeAddress, type Address, type ConnectionSettings } from '../kafkajs/connection.js';
import { metadata, type Metadata } from '../kafkajs/corrections/metadata.js';
import { errorFromCode, type Exchange } from '../kafkajs/internals.js';
import { COORDINATOR_TYPE, findCoordinator } from '../kafkajs/requests.js';
import { explain, isTransient } from './failures.js';
import { Leaders } from './leaders.js';
import { Retries } from './retries.js';
import type { TopicPartition } from './topic-partition.js';

export interface ClusterSettings extends ConnectionSettings {
  readonly bootstrapServers: readonly Address[];
}

/** A broker answers a connection's requests in turn, so those that may wait long have connections of their own. */
export type Lane = 'control' | 'group' | 'records';

export type CoordinatorType = keyof typeof COORDINATOR_TYPE;

const FIRST_CONTACT_MS = 2000;
const FIRST_CONTACT_DELAY_MS = 250;
const LEADER_NOT_AVAILABLE = 5;

/** One client's connections to a cluster, and what it knows of brokers, leaders and coordinators. */
export class Cluster {
  readonly retries: Retries;
  readonly leaders = new Leaders();
  id = '';
  private brokers = new Map<number, Address>();
  private readonly coordinators = new Map<string, Address>();
  private readonly connections = new Map<string, Connection>();
  private contact = 0;
  private isClosed = false;

  constructor(
    private readonly settings: ClusterSettings,
    outageTimeoutMs: number,
    logger: Logger,
  ) {
    this.retries = new Retries(outageTimeoutMs, logger);
  }

  /** Gives up soon: at the start, a broker that does not answer is more likely a wrong address than an outage. */
  async connect(): Promise<void> {
    await this.reachOneOf(
      this.settings.bootstrapServers,
      "Check that a broker runs there, and 'properties.bootstrap.servers' and 'properties.security.protocol'.",
    );
    await this.reachOneOf(
      [...this.brokers.values()],
      'That is the address the broker gives out to clients; check its advertised.listeners.',
    );
  }

  /** Asks any broker, once, and remembers the leaders. */
  async describe(topics: readonly string[] | 'all', createMissing = false): Promise<Metadata['topicMetadata']> {
    return this.learn(await this.askAnyBroker(metadata(topics, createMissing))).topicMetadata;
  }

  /** Throws a transient error while the partition has no known leader. */
  leaderOf(partition: TopicPartition): Address {
    const leader = this.brokers.get(this.leaders.of(partition).node);
    if (!leader) throw errorFromCode(LEADER_NOT_AVAILABLE);
    return leader;
  }

  async send<Result>(address: Address, lane: Lane, exchange: Exchange<Result>): Promise<Result> {
    if (this.isClosed) throw new OutageError({ reason: 'the Kafka client is closed' });
    const key = `${lane} ${describeAddress(address)}`;
    let connection = this.connections.get(key);
    if (!connection?.isUsable) {
      connection = new Connection({ host: address.host, port: address.port }, this.settings);
      this.connections.set(key, connection);
    }
    return connection.send(exchange);
  }

  /** Asks once. After a failure, the next request goes to the next broker. */
  async askAnyBroker<Result>(exchange: Exchange<Result>): Promise<Result> {
    const { contact } = this;
    const candidates = [...this.brokers.values(), ...this.settings.bootstrapServers];
    try {
      return await this.send(candidates[contact % candidates.length], 'control', exchange);
    } catch (error) {
      this.contact = contact + 1;
      throw error;
    }
  }

  /** Asks the coordinator of a group or a transactional id, once. */
  async askCoordinator<Result>(type: CoordinatorType, id: string, exchange: Exchange<Result>): Promise<Result> {
    const key = `${type} ${id}`;
    try {
      let address = this.coordinators.get(key);
      if (!address) {
        const request = findCoordinator({ groupId: id, coordinatorType: COORDINATOR_TYPE[type] });
        this.coordinators.set(key, (address = (await this.askAnyBroker(request)).coordinator));
      }
      return await this.send(address, type === 'group' ? 'group' : 'control', exchange);
    } catch (error) {
      if (isTransient(error)) this.coordinators.delete(key);
      throw error;
    }
  }

  /** Fails the requests in flight on a lane. Later ones open new connections. */
  hangUp(lane: Lane): void {
    for (const [key, connection] of this.connections) if (key.startsWith(lane)) connection.close();
  }

  close(): void {
    this.isClosed = true;
    this.retries.stop();
    for (const connection of this.connections.values()) connection.close();
  }

  private async reachOneOf(addresses: readonly Address[], fix: string): Promise<void> {
    const deadline = performance.now() + FIRST_CONTACT_MS;
    for (;;) {
      try {
        const attempts = addresses.map((address) => this.send(address, 'control', metadata([], false)));
        const { brokers } = this.learn(await Promise.any(attempts));
        // A broker that is starting answers before it lists itself.
        if (brokers.length === 0) throw new AggregateError([errorFromCode(LEADER_NOT_AVAILABLE)]);
        return;
      } catch (failures) {
        const { errors } = failures as AggregateError;
        const lasting = errors.find((error) => !isTransient(error));
        if (lasting || performance.now() > deadline) throw explain(lasting ?? errors[0], 'reach Kafka', fix);
        await sleep(FIRST_CONTACT_DELAY_MS);
      }
    }
  }

  private learn(answer: Metadata): Metadata {
    this.id = answer.clusterId;
    this.brokers = new Map(answer.brokers.map((broker) => [broker.nodeId, broker]));
    // A broker that is behind may stay so, as when it has lost touch with the controller.
    if (!this.leaders.learn(answer.topicMetadata)) this.contact++;
    return answer;
  }
}
