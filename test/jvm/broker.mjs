// A real single-node Apache Kafka broker on loopback, with its data in a temporary folder.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePorts, LOOPBACK, QUICK_START, startJava } from './java-process.mjs';
import { classPathOf } from './maven.mjs';
import { secureListeners } from './secure-listeners.mjs';

const SINGLE_NODE = {
  'process.roles': 'broker,controller',
  'node.id': 1,
  'controller.listener.names': 'CONTROLLER',
  'inter.broker.listener.name': 'PLAINTEXT',
  'offsets.topic.replication.factor': 1,
  'offsets.topic.num.partitions': 1,
  'transaction.state.log.replication.factor': 1,
  'transaction.state.log.min.isr': 1,
  'transaction.state.log.num.partitions': 1,
  // Records with old timestamps would otherwise be deleted soon after they were written.
  'log.retention.ms': -1,
};

const SHORT_WAITS = {
  'group.initial.rebalance.delay.ms': 0,
  'group.min.session.timeout.ms': 1000,
  'transaction.abort.timed.out.transaction.cleanup.interval.ms': 1000,
  'log.cleaner.backoff.ms': 200,
  'log.cleaner.dedupe.buffer.size': 8 << 20,
  'broker.heartbeat.interval.ms': 200,
  // A broker that was killed cannot register again until its old session has run out.
  'broker.session.timeout.ms': 4000,
};

/**
 * Resolves once topics, groups and transactions can be used.
 * `port` defaults to a free one, `properties` override the broker's, and `secure` adds TLS and SASL listeners.
 */
export async function startBroker({ port = 0, autoCreateTopics = false, properties = {}, secure = false } = {}) {
  const classPath = await classPathOf('kafka');
  const [clientPort, controllerPort] = await freePorts([port, 0]);
  const bootstrapServers = `${LOOPBACK}:${clientPort}`;
  const folder = await mkdtemp(join(tmpdir(), 'rowcast-kafka-'));
  const security = secure ? await secureListeners(folder) : undefined;
  const listeners = [{ name: 'PLAINTEXT', protocol: 'PLAINTEXT', port: clientPort }, ...(security?.listeners ?? [])];
  const settings = {
    ...SINGLE_NODE,
    ...SHORT_WAITS,
    ...listenerProperties(listeners, controllerPort),
    'log.dirs': join(folder, 'data'),
    'auto.create.topics.enable': autoCreateTopics,
    ...security?.properties,
    ...properties,
  };

  let java;
  async function launch() {
    java = startJava({ classPath, mainClass: 'Broker', flags: [...QUICK_START, '-Xms256m', '-Xmx1g'] });
    await java.request('start', { properties: settings, bootstrapServers, scramUsers: security?.scramUsers ?? [] });
  }
  async function stop() {
    await java.stop();
    await rm(folder, { recursive: true, force: true });
  }
  try {
    await launch();
  } catch (error) {
    await stop();
    throw error;
  }

  return {
    bootstrapServers,
    secure: security?.access,
    /** Resolves, with an Error that says how, when the broker's present process ends. */
    ended: () => java.ended,
    /** Stops the broker (SIGKILL for a crash) and starts it again with the same ports and data. */
    async restart({ signal = 'SIGTERM', whileDown } = {}) {
      await java.stop(signal);
      await whileDown?.();
      await launch();
    },
    /** Ends the broker and deletes its data. */
    stop,
  };
}

function listenerProperties(listeners, controllerPort) {
  const all = [...listeners, { name: 'CONTROLLER', protocol: 'PLAINTEXT', port: controllerPort }];
  const address = ({ name, port }) => `${name.toUpperCase()}://${LOOPBACK}:${port}`;
  return {
    listeners: all.map(address).join(),
    'advertised.listeners': listeners.map(address).join(),
    'listener.security.protocol.map': all.map(({ name, protocol }) => `${name.toUpperCase()}:${protocol}`).join(),
    'controller.quorum.voters': `1@${LOOPBACK}:${controllerPort}`,
  };
}
