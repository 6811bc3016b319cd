import { describeProblem } from '../errors.js';
import type { Collector, Issue } from '../spi/collector.js';
import type { Logger, Metrics } from '../spi/services.js';

const SHOWN_LOSSES = 5;

/** Gives a `report` to each collector that has none, so that what a format drops is logged and counted. */
export function issueLogging<T>(format: string, logger: Logger, metrics: Metrics): (out: Collector<T>) => Collector<T> {
  const counters = new Map<string, { add(): void }>();
  let losses = 0;

  function report({ outcome, code = '', reason, column, fix }: Issue): void {
    const key = `${outcome} ${code}`;
    if (!counters.has(key)) counters.set(key, metrics.counter('issues_total', { format, outcome, code }));
    counters.get(key)!.add();
    if (outcome === 'repaired') return;
    if (++losses <= SHOWN_LOSSES) logger.warn(`${outcome} record: ${describeProblem({ reason, column, fix })}`);
    else if (losses === SHOWN_LOSSES + 1)
      logger.warn('further bad records are counted in the metrics, but not shown. A collector with `report` gets each');
  }

  // Most callers pass one collector again and again. A bound `collect` costs a row less than a forwarding one would.
  let last: { out: Collector<T>; collect: unknown; reporting: Collector<T> } | undefined;
  return (out) => {
    if (out.report) return out;
    const { collect } = out;
    if (last?.out !== out || last.collect !== collect)
      last = { out, collect, reporting: { collect: collect.bind(out), report } };
    return last.reporting;
  };
}
