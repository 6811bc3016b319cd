import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { OutageError, quote, type FactoryContext } from '@rowcast/core';
import type { Connection, Endpoint } from './connection.js';

const mediaType = 'application/vnd.schemaregistry.v1+json';
const firstPause = 100;
const longestPause = 2000;
const longestTimer = 2 ** 31 - 1;

export interface Answer {
  /** Of the registry that gave it. */
  readonly address: string;
  readonly status: number;
  /** Empty unless the body is a JSON object. */
  readonly body: Readonly<Record<string, unknown>>;
  /** The status and the registry's own message, fit to be shown. */
  readonly summary: string;
}

export type Services = Pick<FactoryContext<unknown>, 'logger' | 'metrics' | 'limits'>;

/** Asks a registry, and tries again, at each of its addresses in turn, for as long as it fails. */
export class RegistryHttp {
  /** The address that answered last is asked first. */
  private current = 0;

  constructor(
    private readonly connection: Connection,
    private readonly services: Services,
  ) {}

  /** A GET, or with a body a POST. Throws an OutageError unless a registry answers and accepts the credentials. */
  async ask(path: string, body?: object): Promise<Answer> {
    const { endpoints, retryTimeout } = this.connection;
    const deadline = performance.now() + retryTimeout;
    for (let pause = firstPause; ; pause = Math.min(2 * pause, longestPause)) {
      const failures: string[] = [];
      while (failures.length < endpoints.length) {
        const endpoint = endpoints[this.current];
        const outcome = await this.attempt(endpoint, path, body);
        if (typeof outcome !== 'string') return authorized(outcome, endpoint);
        failures.push(`${endpoint.address} (${outcome})`);
        this.moveOn();
      }
      const reason = `the schema registry is not available at ${failures.join(', ')}`;
      const timeLeft = deadline - performance.now();
      if (timeLeft <= 0)
        throw new OutageError({ reason, fix: "Check 'url', or raise 'retry-timeout' to wait longer." });
      if (pause === firstPause) this.services.logger.warn(`Trying again, as ${reason}.`);
      await sleep(Math.min(pause, timeLeft));
    }
  }

  /** Makes the next address the first to be asked. */
  moveOn(): void {
    this.current = (this.current + 1) % this.connection.endpoints.length;
  }

  /** Gives the answer, or why there is none that counts. */
  private async attempt(endpoint: Endpoint, path: string, body: object | undefined): Promise<Answer | string> {
    const { requestTimeout } = this.connection;
    const signal = AbortSignal.timeout(Math.min(Math.ceil(requestTimeout), longestTimer));
    const outcome = await this.send(endpoint, path, body, signal).then(
      (answer) => (answer.status >= 500 || answer.status === 408 || answer.status === 429 ? answer.summary : answer),
      (error: NodeJS.ErrnoException) =>
        signal.aborted ? `no answer in ${requestTimeout} ms` : (error.code ?? error.message),
    );
    const labels = { outcome: typeof outcome === 'string' ? 'failed' : 'answered' };
    this.services.metrics.counter('schema_registry_requests_total', labels).add();
    return outcome;
  }

  /** Redirects are not followed, so credentials go to no other host. */
  private async send(endpoint: Endpoint, path: string, body: object | undefined, signal: AbortSignal): Promise<Answer> {
    const { address, authorization } = endpoint;
    const { request } = await (address.startsWith('https:') ? import('node:https') : import('node:http'));
    const headers = {
      accept: `${mediaType}, application/json`,
      ...(body && { 'content-type': mediaType }),
      ...(authorization && { authorization }),
    };
    // Requests are few, so no connection is kept for the next.
    const options = { ...this.connection.tls, method: body ? 'POST' : 'GET', headers, signal, agent: false };
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request(address + path, options, resolve)
        .on('error', reject)
        .end(body && JSON.stringify(body));
    });
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > this.services.limits.decompressedSize) throw new Error('the answer is too large');
      chunks.push(chunk);
    }
    const json = jsonObjectIn(Buffer.concat(chunks).toString());
    const status = response.statusCode ?? 0;
    const message = typeof json.message === 'string' ? `: ${quote(withoutSecrets(json.message, endpoint), 500)}` : '';
    return { address, status, body: json, summary: `HTTP ${status}${message}` };
  }
}

function jsonObjectIn(text: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    return {};
  }
}

/** A server or a proxy may repeat what it was sent. */
function withoutSecrets(message: string, { authorization }: Endpoint): string {
  if (!authorization) return message;
  const [scheme, credentials] = authorization.split(' ');
  const password =
    scheme === 'Basic'
      ? Buffer.from(credentials, 'base64')
          .toString()
          .replace(/^[^:]*:/, '')
      : '';
  return [credentials, password].filter(Boolean).reduce((text, secret) => text.replaceAll(secret, '***'), message);
}

function authorized(answer: Answer, { authorization }: Endpoint): Answer {
  if (answer.status !== 401 && answer.status !== 403) return answer;
  throw new OutageError({
    reason: `the schema registry at ${answer.address} refuses access (${answer.summary})`,
    fix: authorization
      ? 'Check the credentials, and what they allow.'
      : "Set 'basic-auth.user-info' or 'bearer-auth.token'.",
  });
}
