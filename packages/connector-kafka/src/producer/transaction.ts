import { DefinitionError, OutageError, quote, type Logger } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { describeFailure, hasType, isDeletedTopic, isLostMembership, isLostSequence } from '../client/failures.js';
import { groupByTopic, nameOf, type CommittedOffset, type TopicPartition } from '../client/topic-partition.js';
import { bestEffort } from '../client/waiting.js';
import { fencedTxnOffsetCommit } from '../kafkajs/corrections/fenced-offsets.js';
import type { Exchange } from '../kafkajs/internals.js';
import * as requests from '../kafkajs/requests.js';
import type { WriterSettings } from '../options/writer-settings.js';
import type { OutgoingRecord } from '../wire/batch-builder.js';
import { Outbox } from './outbox.js';
import type { TargetTopic } from './target-topic.js';

/** The time in which one assignment of partitions is read: one producer epoch, and many transactions. */
interface Session {
  readonly producer: requests.TransactionalProducer;
  readonly membership: requests.Membership;
  readonly outbox: Outbox;
  /** The partitions that the open transaction has been told of. */
  readonly enlisted: Set<string>;
  isOpen: boolean;
  commits: number;
}

const MAX_LOSSES_IN_A_ROW = 5;

/** The broker has aborted the transaction, as it timed out or another process has taken over its id. */
function isFenced(error: unknown): boolean {
  return hasType(
    error,
    'INVALID_PRODUCER_EPOCH',
    'PRODUCER_FENCED',
    'INVALID_TXN_STATE',
    'INVALID_PRODUCER_ID_MAPPING',
  );
}

/** The transaction cannot go on, but one under a new epoch can. */
function mustAbort(error: unknown): boolean {
  return isLostSequence(error) || hasType(error, 'TRANSACTION_ABORTABLE');
}

/**
 * Makes a job's output and its input's offsets visible together, one transaction after another.
 *
 * Two things keep a process that has lost its partitions from committing. The group refuses offsets from an old
 * generation. And each input partition has a transactional id, which its new owner claims: that aborts what the last
 * owner left open at once, rather than when it times out. A process writes under the id of its first partition.
 *
 * A lost transaction is no failure of the job. Writes are dropped until the reader has gone back to the last commit.
 */
export class Transaction {
  private session: Session | undefined;
  private loss: Error | undefined;
  private lossesInARow = 0;
  private aborting: Promise<void> | undefined;

  constructor(
    private readonly cluster: Cluster,
    private readonly settings: WriterSettings,
    private readonly logger: Logger,
  ) {}

  get isLost(): boolean {
    return this.loss !== undefined;
  }

  checkSameCluster(source: Cluster): void {
    if (source.id === this.cluster.id) return;
    const reason = "'exactly-once' needs the source and the sink on one cluster, as a transaction cannot span two";
    throw new DefinitionError({ reason, fix: "Use 'at-least-once'." });
  }

  /** Undoes what is not committed, and starts to write for a new assignment. */
  async takeOver(membership: requests.Membership, partitions: readonly TopicPartition[]): Promise<void> {
    await this.discard();
    const transactionTimeout = this.settings.transactionTimeoutMs;
    for (const partition of partitions) {
      const transactionalId = `${this.settings.transactionalIdPrefix}-${membership.groupId}-${nameOf(partition)}`;
      const request = requests.initProducerId({ transactionalId, transactionTimeout });
      const action = `start a transaction with the id ${quote(transactionalId, 500)}`;
      const { producerId, producerEpoch } = await this.ask(action, transactionalId, request);
      this.session ??= this.newSession({ transactionalId, producerId, producerEpoch }, membership);
    }
    this.loss = undefined;
  }

  append(topic: TargetTopic, partition: number, record: OutgoingRecord, onTooLarge?: () => void): void {
    if (!this.loss) this.session!.outbox.append(topic, partition, record, onTooLarge);
  }

  async drainTo(bytes: number): Promise<void> {
    if (this.loss) return;
    try {
      await this.session?.outbox.drainTo(bytes);
    } catch (error) {
      if (!isFenced(error) && !mustAbort(error)) throw error;
      this.lose(error as Error);
    }
  }

  /** Resolves to false if the transaction is lost. */
  async commit(offsets: readonly CommittedOffset[]): Promise<boolean> {
    await this.drainTo(0);
    if (this.loss) return false;
    const session = this.session!;
    const { producer } = session;
    const action = 'commit the transaction';
    try {
      await this.enlistGroup(action, session);
      await this.commitOffsets(action, session, offsets);
      await this.ask(action, producer.transactionalId, requests.endTxn({ ...producer, transactionResult: true }));
    } catch (error) {
      if (!isFenced(error) && !mustAbort(error) && !isLostMembership(error) && !isDeletedTopic(error)) throw error;
      this.lose(error as Error);
      return false;
    }
    session.isOpen = false;
    session.enlisted.clear();
    // A session's first commit holds only its start offsets, which is no progress.
    if (++session.commits > 1) this.lossesInARow = 0;
    return true;
  }

  /** For a job that is ending, and so will not do the lost work again. */
  throwIfLost(): void {
    if (!this.loss) return;
    const reason = 'the last transaction was aborted, so its rows were not written and its records count as unread';
    throw new OutageError({ reason, fix: 'Run the job again.', cause: this.loss });
  }

  async close(): Promise<void> {
    // A commit is acknowledged before its records are visible, and the next job may be about to read them. The broker
    // starts no new transaction until they are.
    if (this.session && !this.session.isOpen)
      await bestEffort(this.enlistGroup('finish the transaction', this.session));
    await this.discard();
  }

  /** Aborts the open transaction, so that readers of the output need not wait for its timeout. */
  async discard(): Promise<void> {
    const { session } = this;
    this.session = undefined;
    if (session) this.aborting = this.abort(session);
    await this.aborting;
  }

  /** A batch that reached its broker after the abort would become part of the next transaction under this id. */
  private async abort(session: Session): Promise<void> {
    const { producer, membership, outbox } = session;
    const { transactionalId } = producer;
    const ask = (request: Exchange<unknown>): Promise<unknown> =>
      this.cluster.askCoordinator('transaction', transactionalId, request);
    await outbox.settle();
    if (!session.isOpen) return;
    if (!outbox.isInDoubt) return bestEffort(ask(requests.endTxn({ ...producer, transactionResult: false })));

    // Claiming the id anew aborts under a higher epoch, which shuts a late batch out. It would also abort the work of
    // a process that has taken the id over, so first a harmless request shows that none has.
    let ownsId = false;
    const check = ask(requests.addOffsetsToTxn({ ...producer, groupId: membership.groupId }));
    await bestEffort(check.then(() => (ownsId = true)));
    const transactionTimeout = this.settings.transactionTimeoutMs;
    if (ownsId) await bestEffort(ask(requests.initProducerId({ transactionalId, transactionTimeout })));
  }

  private newSession(producer: requests.TransactionalProducer, membership: requests.Membership): Session {
    const enlist = (partitions: readonly TopicPartition[]): Promise<void> => this.enlist(session, partitions);
    const outbox = new Outbox(this.cluster, this.settings, this.logger, { ...producer, enlist });
    const session: Session = { producer, membership, outbox, enlisted: new Set(), isOpen: false, commits: 0 };
    return session;
  }

  private async enlist(session: Session, partitions: readonly TopicPartition[]): Promise<void> {
    const { producer, enlisted } = session;
    const fresh = partitions.filter((partition) => !enlisted.has(nameOf(partition)));
    if (fresh.length === 0) return;
    session.isOpen = true;
    const request = requests.addPartitionsToTxn({
      ...producer,
      topics: groupByTopic(fresh, ({ partition }) => partition),
    });
    await this.cluster.askCoordinator('transaction', producer.transactionalId, request);
    for (const partition of fresh) enlisted.add(nameOf(partition));
  }

  private async enlistGroup(action: string, session: Session): Promise<void> {
    const { producer, membership } = session;
    session.isOpen = true;
    await this.ask(
      action,
      producer.transactionalId,
      requests.addOffsetsToTxn({ ...producer, groupId: membership.groupId }),
    );
  }

  private async commitOffsets(
    action: string,
    { producer, membership }: Session,
    offsets: readonly CommittedOffset[],
  ): Promise<void> {
    const request = fencedTxnOffsetCommit(producer, membership, offsets);
    await this.cluster.retries.run(
      action,
      () => this.cluster.askCoordinator('group', membership.groupId, request),
      isDeletedTopic,
    );
  }

  private ask<Result>(action: string, transactionalId: string, request: Exchange<Result>): Promise<Result> {
    return this.cluster.retries.run(action, () => this.cluster.askCoordinator('transaction', transactionalId, request));
  }

  private lose(cause: Error): void {
    this.loss = cause;
    const brokersReason = mustAbort(cause) ? ` (${describeFailure(cause)})` : undefined;
    if (++this.lossesInARow >= MAX_LOSSES_IN_A_ROW) {
      const reason = `${MAX_LOSSES_IN_A_ROW} transactions in a row were aborted${brokersReason ?? ''}`;
      const fix = "'properties.transaction.timeout.ms' must cover 'sink.checkpoint-interval' and the work on a batch.";
      throw new OutageError({ reason, fix: brokersReason ? undefined : fix, cause });
    }
    const why = brokersReason ?? ', as it timed out or its partitions changed hands';
    this.logger.warn(`a transaction was aborted${why}. Its records are read, and counted, again.`);
  }
}
