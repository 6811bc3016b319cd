import { quote, type Logger } from '@rowcast/core';
import type { Cluster } from '../client/cluster.js';
import { findTopics, requireTopics, type TopicSizes } from '../client/topics.js';
import { repeat } from '../client/waiting.js';
import type { ReaderSettings } from '../options/reader-settings.js';

/** Knows which topics a reader is to read, and notices when they or their partitions change. */
export class TopicWatcher {
  /** Replaced by another map when there is a change. */
  topics: TopicSizes = new Map();
  private failure: unknown;
  private readonly leftOut = new Set<string>();
  private isChecking = false;
  private stopChecks = (): void => {};

  constructor(
    private readonly cluster: Cluster,
    private readonly settings: ReaderSettings,
    private readonly logger: Logger,
    private readonly isWrittenByJob: (topic: string, clusterId: string) => boolean,
  ) {}

  async lookUpFirst(): Promise<void> {
    await this.settings.topics.prepare();
    this.topics = await this.lookUp();
    if (this.topics.size === 0) this.logger.warn("no topic matches 'topic-pattern' so far.");
  }

  watch(): void {
    const { bound, discoveryIntervalMs } = this.settings;
    if (bound.mode === 'unbounded' && discoveryIntervalMs > 0)
      this.stopChecks = repeat(discoveryIntervalMs, () => this.check());
  }

  async check(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    try {
      const found = await this.lookUp();
      const gone = [...this.topics.keys()].filter((topic) => !found.has(topic));
      for (const topic of gone) this.logger.warn(`the topic ${quote(topic, 250)} has been deleted.`);
      if (gone.length > 0 || [...found].some(([topic, size]) => size > (this.topics.get(topic) ?? 0)))
        this.topics = found;
    } catch (error) {
      this.failure = error;
    }
    this.isChecking = false;
  }

  throwIfFailed(): void {
    if (this.failure) throw this.failure;
  }

  stop(): void {
    this.stopChecks();
  }

  private lookUp(): Promise<TopicSizes> {
    const { topics, createsTopics } = this.settings;
    if (topics.names) return requireTopics(this.cluster, topics.names, createsTopics);
    return findTopics(this.cluster, (name) => topics.accepts(name) && !name.startsWith('__') && !this.leavesOut(name));
  }

  /** A job that read what it writes would never catch up with itself. */
  private leavesOut(topic: string): boolean {
    if (!this.isWrittenByJob(topic, this.cluster.id)) return false;
    if (!this.leftOut.has(topic))
      this.logger.warn(`the topic ${quote(topic, 250)} is not read, as this job may write to it.`);
    this.leftOut.add(topic);
    return true;
  }
}
