import { quote } from '@rowcast/core';
import type { ClusterSettings } from '../client/cluster.js';
import type { Address } from '../kafkajs/connection.js';
import { wrongProperty, type Properties } from './properties.js';
import { saslSettings } from './sasl.js';
import { tlsOptions } from './tls.js';

/** How long a client that has once been connected waits for brokers to come back. */
export const DEFAULT_OUTAGE_TIMEOUT_MS = 120_000;

export function clusterSettings(properties: Properties, baseDirectory: string): ClusterSettings {
  const protocol =
    properties.choice('security.protocol', ['PLAINTEXT', 'SSL', 'SASL_PLAINTEXT', 'SASL_SSL']) ?? 'PLAINTEXT';
  const uses = (layer: 'ssl' | 'sasl'): boolean => {
    if (protocol.includes(layer.toUpperCase())) return true;
    const unused = properties.names().find((name) => name.startsWith(`${layer}.`));
    if (unused === undefined) return false;
    throw wrongProperty(unused, `would have no effect under ${protocol}`, "Set 'properties.security.protocol'.");
  };
  return {
    bootstrapServers: parseServers(properties.text('bootstrap.servers') ?? ''),
    clientId: properties.text('client.id') ?? 'rowcast',
    tls: uses('ssl') ? tlsOptions(properties, baseDirectory) : undefined,
    sasl: uses('sasl') ? saslSettings(properties) : undefined,
    connectTimeoutMs: properties.integer('socket.connection.setup.timeout.ms') ?? 6000,
    requestTimeoutMs: properties.integer('request.timeout.ms') ?? 30_000,
  };
}

function parseServers(text: string): Address[] {
  const servers = text.split(/[\s,]+/).filter(Boolean);
  const fix = "Write it as 'host1:9092,host2:9092'.";
  if (servers.length === 0) throw wrongProperty('bootstrap.servers', 'is required', fix);
  return servers.map((server) => {
    const [, ipv6, host = ipv6, port] = /^(?:[\w-]+:\/\/)?(?:\[([\da-f:.%\w]+)\]|([\w.-]+)):(\d+)$/i.exec(server) ?? [];
    if (Number(port) > 0 && Number(port) < 65_536) return { host, port: Number(port) };
    throw wrongProperty(
      'bootstrap.servers',
      `has ${quote(server.replace(/.*@/, '…@'))}, which is no host and port`,
      fix,
    );
  });
}
