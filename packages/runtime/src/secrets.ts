/** Shorter values would be found in ordinary words, and hiding those would give the secret away. */
const SHORTEST_MASKED = 4;
const MASK = '****';
const passwordInUrl = /(\/\/[^\s/:@]*:)[^\s/]*@/g;

/** The last guard for secret options: their owners keep them out of messages, but a library or a plugin may not. */
export class Secrets {
  private values: string[] = [];

  add(secrets: readonly string[]): void {
    // A JAAS line and a `user:password` pair are secret in part as well as whole.
    const parts = secrets.flatMap((secret) => /password\s*=\s*"([^"]*)"|^[^:\s]+:(\S+)$/i.exec(secret)?.slice(1) ?? []);
    const added = [...secrets, ...parts].filter((value) => value?.length >= SHORTEST_MASKED);
    const asQuoted = added.map((value) => JSON.stringify(value).slice(1, -1));
    this.values = [...new Set([...this.values, ...added, ...asQuoted])].sort((a, b) => b.length - a.length);
  }

  mask(text: string): string {
    return this.values
      .reduce((masked, value) => masked.replaceAll(value, MASK), text)
      .replace(passwordInUrl, `$1${MASK}@`);
  }

  /** Runs `work`, and masks whatever it throws. */
  async guard<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw this.maskError(error);
    }
  }

  /** Masks the error and its causes in place, and returns it. */
  maskError(error: unknown): unknown {
    const seen = new Set<object>();
    for (let next = error; typeof next === 'object' && next !== null && !seen.has(next); next = (next as Error).cause) {
      seen.add(next);
      for (const key of ['message', 'stack', 'reason', 'fix', 'excerpt']) {
        const text: unknown = Reflect.get(next, key);
        if (typeof text === 'string' && this.mask(text) !== text) Reflect.set(next, key, this.mask(text));
      }
    }
    return error;
  }
}
