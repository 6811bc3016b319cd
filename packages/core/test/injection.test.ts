import 'reflect-metadata';
import { container, inject, injectable } from 'tsyringe';
import { expect, test } from 'vitest';
import { FormatRegistry } from '../src/index.ts';
import { echoFormat } from './fixtures.ts';

function factoryClass(tokens) {
  return class {
    static inject = tokens;
    constructor(first, second) {
      Object.assign(this, echoFormat(), { given: [first, second] });
    }
  };
}

const servicesGiven = async (registry, factory) => (await registry.register(factory).loadFormat('echo')).given;

test("a class gets the registry's logger and the user's services", async () => {
  const registry = new FormatRegistry({ services: { retries: 0 } });
  expect(await servicesGiven(registry, factoryClass(['rowcast.logger', 'retries']))).toEqual([registry.logger, 0]);
});

test('a symbol may be the key of a service', async () => {
  const clock = Symbol('clock');
  expect(await servicesGiven(new FormatRegistry({ services: { [clock]: 7 } }), factoryClass([clock]))).toEqual([
    7,
    undefined,
  ]);
});

test("tsyringe's own decorators work, with a class as a token", async () => {
  class Clock {}
  const clock = new Clock();
  const decorated = factoryClass(undefined);
  inject(Clock)(decorated, undefined, 0);
  inject('rowcast.metrics')(decorated, undefined, 1);
  injectable()(decorated);
  const registry = new FormatRegistry({ services: new Map([[Clock, clock]]) });
  const [first, second] = await servicesGiven(registry, decorated);
  expect(first).toBe(clock);
  expect(second).toBe(registry.metrics);
});

test('registries share no services, and leave the global container alone', async () => {
  const shared = factoryClass(['name', { token: 'extra', isOptional: true }]);
  expect(await servicesGiven(new FormatRegistry({ services: { name: 'a', extra: 1 } }), shared)).toEqual(['a', 1]);
  expect(await servicesGiven(new FormatRegistry({ services: { name: 'b' } }), shared)).toEqual(['b', undefined]);
  expect(container.isRegistered('name')).toBe(false);
});

test.each([
  [factoryClass(['absent', 'absent']), 'it asks for the service "absent"'],
  [factoryClass(undefined), 'static inject'],
  [{ identifier: 'echo' }, 'it needs an identifier, a version'],
])('a factory that cannot be built says why (%#)', async (factory, message) => {
  await expect(servicesGiven(new FormatRegistry(), factory)).rejects.toThrow(message);
});
