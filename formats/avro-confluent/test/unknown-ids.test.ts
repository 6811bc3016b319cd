import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { dataError, record } from '../../avro/test/support.ts';
import { startStandIn } from './stand-in-registry.ts';
import { formatAt, frame, rowsOf } from './support.ts';

// Pauses move a clock of the tests' own, and nothing else does.
const clock = vi.hoisted(() => ({ now: 0 }));
vi.mock('node:timers/promises', () => ({ setTimeout: async (pause) => void (clock.now += pause) }));

const notFound = [404, { error_code: 40403, message: 'Schema not found' }];
const unknown = dataError(/has no schema with id/);

let registry, deserializer;
beforeEach(async () => {
  clock.now = 0;
  const now = vi.spyOn(performance, 'now').mockImplementation(() => clock.now);
  onTestFinished(() => now.mockRestore());
  registry = await startStandIn();
  registry.add(record({ n: 'int' }));
  deserializer = await formatAt(registry.url).deserializer('n INT');
});

const read = (id) => rowsOf(deserializer, frame(id, '02'));

function missNext(count) {
  let left = count;
  registry.intercept = () => (left-- > 0 ? notFound : undefined);
}

test.each([1, 2, 6])('%i passing 404s cost no record', async (count) => {
  missNext(count);
  expect(await read(1)).toEqual([{ n: 1 }]);
});

test('nor does one for a reference', async () => {
  registry.add({ type: 'fixed', name: 'Nothing', size: 0 }, { subject: 'nothing' });
  const references = [{ name: 'Nothing', subject: 'nothing', version: 1 }];
  const id = registry.add(record({ n: 'int', x: 'Nothing' }), { references });
  registry.intercept = () => (registry.requests.length === 2 ? notFound : undefined);
  expect(await read(id)).toEqual([{ n: 1 }]);
});

test('another address is asked, where one lags', async () => {
  const lagging = await startStandIn();
  deserializer = await formatAt(`${lagging.url},${registry.url}`).deserializer('n INT');
  expect(await read(1)).toEqual([{ n: 1 }]);
});

test('an unknown id is waited for once, and then asked for again each second', async () => {
  await expect(read(2)).rejects.toMatchObject(unknown);
  expect(clock.now).toBe(2000);
  registry.requests.length = 0;
  for (let second = 1; second <= 3; second++) {
    clock.now += 1000;
    for (let count = 0; count < 20; count++) await expect(read(2)).rejects.toMatchObject(unknown);
  }
  expect([clock.now, registry.requests.length]).toEqual([5000, 6]);
  registry.add(record({ n: 'int' }));
  clock.now += 1000;
  expect(await read(2)).toEqual([{ n: 1 }]);
});

test('noise with many ids is waited for only so long in all, and one 404 still costs no record', async () => {
  for (let id = 100; id < 130; id++) await expect(read(id)).rejects.toMatchObject(unknown);
  expect(clock.now).toBeLessThan(4500);
  missNext(1);
  expect(await read(1)).toEqual([{ n: 1 }]);

  clock.now += 60_000;
  missNext(6);
  expect(await read(registry.add(record({ n: 'int' })))).toEqual([{ n: 1 }]);
});
