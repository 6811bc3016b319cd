import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { showProgress } from '../src/progress.ts';
import { Reporter } from '../src/reporter.ts';

beforeEach(() => void vi.useFakeTimers().stubEnv('TERM', 'xterm'));
afterEach(() => void vi.useRealTimers().unstubAllEnvs());

function watch(isTTY, bytesTotal) {
  const written = [];
  const reporter = new Reporter({ isTTY, columns: 80, on() {}, write: (text) => written.push(text) });
  const source = { bounded: true, progress: () => ({ bytesRead: 2 ** 20, bytesTotal }) };
  const job = { counts: { records: 900, partial: 1, rejected: 2 }, parts: { sourceName: 'a', sinkName: 'b', source } };
  return { written, reporter, stop: showProgress(job, reporter) };
}

test('a terminal gets one line, which gives way to messages and is gone at the end', () => {
  const { written, reporter, stop } = watch(true, 2 ** 22);
  const clear = '\r\x1b[K';
  const line = `${clear}a -> b: 900 records, 3 bad, 25% of 4.0 MiB`;
  vi.advanceTimersByTime(600);
  reporter.info('hello');
  vi.advanceTimersByTime(500);
  stop();
  vi.advanceTimersByTime(5000);
  expect(written).toEqual([line, clear, 'rowcast: hello\n', line, clear]);
});

test('a log gets a line now and then for a file, and none for a stream', () => {
  const [file, stream] = [watch(false, 2 ** 22), watch(false, undefined)];
  vi.advanceTimersByTime(15_000);
  expect(file.written).toEqual(['rowcast: a -> b: 900 records, 3 bad, 25% of 4.0 MiB\n']);
  expect(stream.written).toEqual([]);
});
