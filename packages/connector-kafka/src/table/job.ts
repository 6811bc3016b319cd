import { DefinitionError, type Metrics } from '@rowcast/core';
import type { Role } from '../consumer/commit-marks.js';
import type { OffsetStore } from '../consumer/offset-store.js';
import { Reader } from '../consumer/reader.js';
import type { ReaderSettings } from '../options/reader-settings.js';
import type { Producer } from '../producer/producer.js';
import type { KafkaContext } from './columns.js';

/** What the Kafka source, sink and dead letters of one job know of each other. */
export interface KafkaJob {
  source?: { readonly settings: ReaderSettings; readonly offsetStore: OffsetStore | undefined };
  /** Can tell once the sink is open. */
  sinkWrites?: (topic: string, clusterId: string) => boolean;
  /** The sink's producer, if it is exactly-once. Dead letters and offsets then go into its transaction. */
  transactionalProducer?: Producer;
}

export function kafkaJob({ job }: KafkaContext): KafkaJob {
  if (!job.shared.has('kafka')) job.shared.set('kafka', {});
  return job.shared.get('kafka') as KafkaJob;
}

/** Announces the job's source. The reader is made later, when the sink is known too. */
export function declareSource(
  context: KafkaContext,
  settings: ReaderSettings,
  offsetStore?: OffsetStore,
): () => Reader {
  const job = kafkaJob(context);
  job.source = { settings, offsetStore };
  const mayTakeFromJob = roleOf(context) === 'query' && offsetStore && !offsetStore.keepsNotes;
  if (mayTakeFromJob && settings.commits && !settings.takesOverGroup) {
    context.logger.warn(
      "this query moves the offsets in its store, which keeps no notes to show whether they are a job's. Set 'properties.commit.offsets.on.checkpoint' to false if they are, and to true if not.",
    );
  }
  return () =>
    new Reader(
      { ...settings, takesOverGroup: settings.takesOverGroup || job.sinkWrites !== undefined },
      {
        logger: context.logger,
        limits: context.limits,
        metrics: labelled(context.metrics, context.table),
        role: roleOf(context),
        offsetStore,
        transaction: job.transactionalProducer?.transaction,
        isWrittenByJob: (topic, clusterId) =>
          topic === context.deadLetterTopic || job.sinkWrites?.(topic, clusterId) === true,
      },
    );
}

/** A replay deals with its letters for good, wherever its rows go. */
function roleOf({ job }: KafkaContext): Role {
  return job.isQuery && !job.replay ? 'query' : 'job';
}

/** Names the progress that the job's source both keeps and resumes from, if it does. */
export function bookmarkOf(context: KafkaContext): string | undefined {
  const { source, transactionalProducer } = kafkaJob(context);
  const { settings, offsetStore } = source!;
  const { options } = context;
  const resumesFromGroup =
    transactionalProducer ?? ['group-offsets', 'specific-offsets'].includes(settings.startup.mode);
  const store =
    offsetStore && (options['scan.offset-store.path'] ?? options['scan.offset-store.module'] ?? context.table);
  const group = resumesFromGroup ? settings.groupId : undefined;
  if (!settings.commits || (store ?? group) === undefined) return undefined;
  const topics = settings.topics.names?.toSorted() ?? options['topic-pattern'];
  return JSON.stringify(['kafka', settings.cluster.bootstrapServers, store ? { store } : { group }, topics]);
}

/** Exactly-once holds only if the source's offsets can be part of the sink's transaction. */
export function checkExactlyOnce({ source }: KafkaJob): void {
  const refuse = (need: string): never => {
    throw new DefinitionError({ reason: `'exactly-once' needs ${need}`, fix: "Otherwise use 'at-least-once'." });
  };
  if (!source) return refuse('a Kafka source, whose offsets it commits with the rows');
  if (source.settings.groupId === undefined) refuse("'properties.group.id' on the source");
  if (!source.settings.commits || source.offsetStore) refuse('the source to commit to its group');
}

function labelled(metrics: Metrics, table: string): Metrics {
  return {
    counter: (name, labels) => metrics.counter(name, { table, ...labels }),
    gauge: (name, labels) => metrics.gauge(name, { table, ...labels }),
  };
}
