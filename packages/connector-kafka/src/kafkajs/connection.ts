import type { Socket } from 'node:net';
import type { ConnectionOptions as TlsOptions } from 'node:tls';
import { stopIdleTimer } from './corrections/idle-timer.js';
import { SingleUseSocket } from './corrections/single-use-socket.js';
import { wholeResponses } from './corrections/whole-responses.js';
import { Broker, ConnectionPool, type Exchange } from './internals.js';
import type { ExchangeWithFallback } from './requests.js';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface SaslSettings {
  readonly mechanism: string;
  readonly username: string;
  readonly password: string;
}

export interface ConnectionSettings {
  readonly clientId: string;
  readonly tls: TlsOptions | undefined;
  readonly sasl: SaslSettings | undefined;
  readonly connectTimeoutMs: number;
  readonly requestTimeoutMs: number;
}

export function describeAddress({ host, port }: Address): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** A broker could not be reached, or stopped answering. What was in flight may or may not have taken effect. */
export class ConnectionError extends Error {
  override readonly name = 'ConnectionError';

  constructor(
    readonly address: Address,
    /** Node's code for what went wrong, such as ECONNREFUSED. */
    readonly code: string | undefined,
    message: string,
  ) {
    super(message);
  }
}

/** The broker takes no version of a request that rowcast can send. Nothing was sent. */
export class UnsupportedRequestError extends Error {
  override readonly name = 'UnsupportedRequestError';
}

// Every failure reaches us as an error too, and the log would mix with piped rows.
const ignore = (): void => {};
const silentLogger = { debug: ignore, info: ignore, warn: ignore, error: ignore, namespace: () => silentLogger };

/** One socket to one broker, opened by the first request. Once it has failed or been closed, it stays so. */
export class Connection {
  private readonly socket = new SingleUseSocket();
  private readonly pool: ConnectionPool;
  private readonly broker: Broker;
  private connected: Promise<void> | undefined;

  constructor(
    readonly address: Address,
    private readonly settings: ConnectionSettings,
  ) {
    this.pool = new ConnectionPool({
      ...address,
      logger: silentLogger,
      clientId: settings.clientId,
      sasl: settings.sasl && { ...settings.sasl },
      connectionTimeout: settings.connectTimeoutMs,
      requestTimeout: settings.requestTimeoutMs,
      socketFactory: ({ onConnect }: { onConnect: () => void }) => this.openSocket(onConnect),
    });
    // The pool keeps a second socket for fetches; here the caller chooses which requests share one.
    const [only] = this.pool.pool;
    this.pool.pool = [only, only];
    stopIdleTimer(only.requestQueue);
    this.broker = new Broker({ connectionPool: this.pool, logger: silentLogger });
  }

  get isUsable(): boolean {
    return this.socket.failure === undefined;
  }

  async send<Result>(exchange: ExchangeWithFallback<Result>): Promise<Result> {
    try {
      await (this.connected ??= this.connect());
      return await this.pool.send(this.chooseVersion(exchange));
    } catch (error) {
      throw this.blameSocket(error as Error);
    }
  }

  close(): void {
    this.socket.destroy(new Error('the connection was closed'));
  }

  private openSocket(onConnect: () => void): Socket {
    const deliver = (response: Buffer): void => {
      socket.emit('data', response);
      // kafkajs keeps an empty view of the response, and would join the next one to it.
      this.pool.pool[0].chunks = [];
    };
    const onread = wholeResponses(deliver, (error) => this.socket.destroy(error));
    const socket = this.socket.open({ ...this.address, onread }, this.settings.tls, onConnect);
    return socket;
  }

  private async connect(): Promise<void> {
    const timer = setTimeout(() => this.socket.destroy(noAnswer()), this.settings.connectTimeoutMs);
    try {
      await this.broker.connect();
    } catch (error) {
      const blamed = this.blameSocket(error as Error);
      this.close();
      throw blamed;
    } finally {
      clearTimeout(timer);
    }
  }

  private chooseVersion<Result>({ request, response, fallback }: ExchangeWithFallback<Result>): Exchange<Result> {
    const { apiKey, apiName, apiVersion } = request;
    const range = this.broker.versions[apiKey];
    if (range && range.minVersion <= apiVersion && apiVersion <= range.maxVersion) return { request, response };
    if (fallback) return this.chooseVersion(fallback);
    throw new UnsupportedRequestError(
      `the broker does not take version ${apiVersion} of ${apiName}; rowcast needs Kafka 2.5 or later`,
    );
  }

  /** kafkajs has several errors for a lost socket, and calls one that is lost during SASL a failed login. */
  private blameSocket(error: Error): Error {
    if (error.name === 'KafkaJSRequestTimeoutError') this.socket.destroy(noAnswer());
    const { failure } = this.socket;
    const isLost =
      /Connection|Timeout/.test(error.name) || /Closed connection|Connection error|Not conn/.test(error.message);
    return failure && isLost ? new ConnectionError(this.address, failure.code, failure.message) : error;
  }
}

function noAnswer(): Error {
  return new Error('it did not answer in time');
}
