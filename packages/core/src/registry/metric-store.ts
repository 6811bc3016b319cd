import type { MetricLabels, Metrics } from '../spi/services.js';

/** The current value of one counter or gauge. */
export interface MetricSample {
  readonly name: string;
  readonly type: 'counter' | 'gauge';
  readonly labels: MetricLabels;
  readonly value: number;
}

type Series = Omit<MetricSample, 'value'> & { value: number };

/** Metrics that can be read back. */
export interface ReadableMetrics extends Metrics {
  snapshot(): MetricSample[];
}

export function createMetricStore(): ReadableMetrics {
  const all = new Map<string, Series>();
  const lookUp = (type: Series['type'], name: string, labels: MetricLabels): [string, Series] => {
    const key = JSON.stringify([name, Object.entries(labels).sort()]);
    const series = all.get(key) ?? { name, type, labels, value: 0 };
    all.set(key, series);
    return [key, series];
  };
  return {
    counter(name, labels = {}) {
      const [, series] = lookUp('counter', name, labels);
      return { add: (amount = 1) => void (series.value += amount) };
    },
    gauge(name, labels = {}) {
      const [key, series] = lookUp('gauge', name, labels);
      return {
        set(value) {
          series.value = value;
          all.set(key, series);
        },
        remove: () => void all.delete(key),
      };
    },
    snapshot: () => [...all.values()].map((series) => ({ ...series })),
  };
}
