import { DefinitionError, type Logger } from '@rowcast/core';

const DISCOVERY = 'scan.topic-partition-discovery.interval';

const WITHOUT_EFFECT: Readonly<Record<string, string>> = {
  'zookeeper.connect': 'rowcast talks only to the brokers',
  'properties.zookeeper.connect': 'rowcast talks only to the brokers',
  'scan.parallelism': 'to read in parallel, start more processes with the same group.id',
  'sink.parallelism': 'to write in parallel, start more processes with the same group.id',
  'sink.transaction-naming-strategy': 'transactional ids are named after the partitions that are read',
};

/** Rewrites the keys of Flink's older connector, and drops those of either generation that mean nothing here. */
export function translateOptions(given: Readonly<Record<string, string>>, logger: Logger): Record<string, string> {
  const options = new Map(Object.entries(given));
  options.delete('version');

  for (const [key, value] of takeIndexed(options, 'properties', 'key', 'value')) {
    if ((options.get(`properties.${key}`) ?? value) !== value) {
      throw new DefinitionError({ reason: `the property '${key}' is given twice, with different values` });
    }
    options.set(`properties.${key}`, value);
  }

  const offsets = takeIndexed(options, 'specific-offsets', 'partition', 'offset');
  if (offsets.length > 0 && !options.has('specific-offsets')) {
    options.set(
      'specific-offsets',
      offsets.map(([partition, offset]) => `partition:${partition},offset:${offset}`).join(';'),
    );
  }

  const discovery = take(options, 'properties.flink.partition-discovery.interval-millis');
  if (discovery !== undefined && !options.has(DISCOVERY)) options.set(DISCOVERY, `${discovery} ms`);

  const partitioner = take(options, 'sink-partitioner');
  const custom = take(options, 'sink-partitioner-class');
  if (partitioner === 'custom' && custom === undefined) {
    throw new DefinitionError({
      reason: "'connector.sink-partitioner' = 'custom' needs 'connector.sink-partitioner-class'",
    });
  }
  if (partitioner !== undefined && !options.has('sink.partitioner')) {
    options.set('sink.partitioner', partitioner === 'custom' ? custom! : partitioner);
  }

  for (const [key, why] of Object.entries(WITHOUT_EFFECT)) {
    if (options.delete(key)) logger.info(`'${key}' is ignored: ${why}.`);
  }
  return Object.fromEntries(options);
}

function take(options: Map<string, string>, key: string): string | undefined {
  const value = options.get(key);
  options.delete(key);
  return value;
}

/** Takes out the pairs `prefix.N.first` and `prefix.N.second`. */
function takeIndexed(options: Map<string, string>, prefix: string, first: string, second: string): [string, string][] {
  const pattern = new RegExp(`^(${prefix}\\.\\d+)\\.(?:${first}|${second})$`);
  const stems = new Set([...options.keys()].flatMap((key) => pattern.exec(key)?.[1] ?? []));
  return [...stems].map((stem) => {
    const [one, other] = [take(options, `${stem}.${first}`), take(options, `${stem}.${second}`)];
    if (one !== undefined && other !== undefined) return [one, other];
    throw new DefinitionError({
      reason: `'connector.${stem}.${first}' and 'connector.${stem}.${second}' need each other`,
    });
  });
}
