import type { DependencyContainer, InjectionToken } from 'tsyringe';

/** Names a service: a string, a symbol or a class. */
export type ServiceToken = string | symbol | (abstract new (...args: never[]) => unknown);

/**
 * A factory that asks for services: through tsyringe's `@inject`, or by listing their tokens in `static inject`.
 * The tokens `'rowcast.logger'` and `'rowcast.metrics'` are always there.
 */
export interface FactoryClass<Factory> {
  new (...services: never[]): Factory;
  readonly inject?: readonly (ServiceToken | { readonly token: ServiceToken; readonly isOptional: boolean })[];
}

type Tsyringe = typeof import('tsyringe');

/** Builds class factories in the registry's own child container. */
export class Injector {
  private loaded: Promise<{ tsyringe: Tsyringe; container: DependencyContainer }> | undefined;

  constructor(private readonly services: ReadonlyMap<ServiceToken, unknown>) {}

  async construct<Factory>(factoryClass: FactoryClass<Factory>): Promise<Factory> {
    const { tsyringe, container } = await (this.loaded ??= this.load());
    // A subclass takes our decorations, so the user's class stays as it was. Decorating again also serves a package
    // with its own copy of tsyringe, as both copies keep their tokens in the one store of reflect-metadata.
    const target = class extends (factoryClass as unknown as new (...services: unknown[]) => object) {};
    const decorated: unknown = Reflect.getMetadata('injectionTokens', factoryClass);
    if (decorated) Reflect.defineMetadata('injectionTokens', { ...decorated }, target);
    factoryClass.inject?.forEach((wanted, index) => {
      const { token, isOptional } = typeof wanted === 'object' ? wanted : { token: wanted, isOptional: false };
      tsyringe.inject(token as InjectionToken, { isOptional })(target, undefined, index);
    });
    const isDescribed = ['injectionTokens', 'design:paramtypes'].some((key) => Reflect.hasMetadata(key, target));
    if (factoryClass.length > 0 && !isDescribed) {
      throw new Error(
        'its constructor takes arguments, but it names no services. List their tokens in `static inject`',
      );
    }
    tsyringe.injectable()(target);
    try {
      return container.resolve(target) as Factory;
    } catch (error) {
      const missing = /unregistered dependency token: (".*")/.exec((error as Error).message)?.[1];
      if (!missing) throw error;
      throw new Error(`it asks for the service ${missing}. Give that to the registry in \`services\``, {
        cause: error,
      });
    }
  }

  /** Most factories are plain objects, and those programs pay neither the load time nor the Reflect polyfill. */
  private async load(): Promise<{ tsyringe: Tsyringe; container: DependencyContainer }> {
    await import('reflect-metadata');
    const tsyringe = await import('tsyringe');
    const container = tsyringe.container.createChildContainer();
    for (const [token, value] of this.services)
      container.register(token as InjectionToken, { useFactory: () => value });
    return { tsyringe, container };
  }
}
