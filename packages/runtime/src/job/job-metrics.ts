import type { MetricLabels, Metrics } from '@rowcast/core';
import { outcomes, type Tally } from './counts.js';

/** Returns a function that brings a table's counters up to the tally. Records are counted in plain fields meanwhile. */
export function metricsPublisher(metrics: Metrics, table: string, tally: Tally): () => void {
  const follow = (name: string, labels: MetricLabels, read: () => number): (() => void) => {
    const counter = metrics.counter(name, { table, ...labels });
    let published = 0;
    return () => {
      counter.add(read() - published);
      published = read();
    };
  };
  const followers = [
    ...outcomes.map((outcome) => follow('records_total', { outcome }, () => tally[outcome])),
    follow('rows_total', {}, () => tally.rows),
    follow('dead_letters_total', {}, () => tally.deadLetters),
  ];
  const followedRepairs = new Set<string>();
  return () => {
    for (const code of tally.repairs.keys()) {
      if (followedRepairs.has(code)) continue;
      followedRepairs.add(code);
      followers.push(follow('repairs_total', { code }, () => tally.repairs.get(code) ?? 0));
    }
    for (const publish of followers) publish();
  };
}
