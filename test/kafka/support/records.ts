import { openRecordWriter, plainStrings, readRecords } from 'rowcast/kafka';
import { inject, onTestFinished } from 'vitest';

export const BOUNDED = { 'scan.bounded.mode': 'latest-offset' };
export const text = (bytes) => (bytes === null ? null : Buffer.from(bytes).toString());
export const wholeRecords = { deserialize: (record, out) => out.collect(record) };
export const asGiven = { serialize: (record) => record };

export const onBroker = (options) => ({ 'properties.bootstrap.servers': inject('bootstrapServers'), ...options });

export function recordingLogger() {
  const log = { debugs: [], infos: [], warnings: [] };
  const logger = {
    debug: (message) => log.debugs.push(message),
    info: (message) => log.infos.push(message),
    warn: (message) => log.warnings.push(message),
  };
  return { ...log, logger };
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export const reading = (options, rest = {}) =>
  readRecords({ options: onBroker(options), deserializer: plainStrings, logger: recordingLogger().logger, ...rest });

/** The values up to the present end, unless the options set another. */
export const readAll = (options, rest) => collect(reading({ ...BOUNDED, ...options }, rest));

/** Reads in the background until `stop`, or until the test ends. */
export function follow(options, { onValue, ...rest } = {}) {
  const { logger, ...log } = recordingLogger();
  const controller = new AbortController();
  const values = [];
  const ended = (async () => {
    for await (const value of reading(options, { logger, signal: controller.signal, ...rest })) {
      values.push(value);
      await onValue?.(value);
    }
  })();
  ended.catch(() => {});
  const stop = () => (controller.abort(), ended);
  onTestFinished(() => stop().catch(() => {}));
  return { ...log, values, ended, stop, assignments: () => log.debugs.filter((line) => line.startsWith('reading')) };
}

export async function writeAll(options, values, rest = {}) {
  const { logger } = recordingLogger();
  const writer = await openRecordWriter({ options: onBroker(options), serializer: plainStrings, logger, ...rest });
  try {
    for (const value of values) await writer.write(value);
  } finally {
    await writer.close();
  }
}
