import { DefinitionError, type MetricSample, OutageError, quote, type ReadableMetrics } from '@rowcast/core';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';

// Names and labels also come from plugins, and values from the names of tables and topics.
const safeName = (name: string): string => name.replace(/\W|^(?=\d)/g, '_');
const safeValue = (value: string): string => String(value).replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n');

/** Prometheus's text format, in which the samples of one metric must stand together. */
function prometheusText(samples: readonly MetricSample[]): string {
  const families = new Map<string, string[]>();
  for (const { name, type, labels, value } of samples) {
    const family = `rowcast_${safeName(name)}`;
    const lines = families.get(family) ?? [`# TYPE ${family} ${type}\n`];
    const pairs = Object.entries(labels).map(([label, text]) => `${safeName(label)}="${safeValue(text)}"`);
    lines.push(
      `${family}${pairs.length > 0 ? `{${pairs.join(',')}}` : ''} ${String(value).replace('Infinity', 'Inf')}\n`,
    );
    families.set(family, lines);
  }
  return [...families.values()].flat().join('');
}

/** Serves `/metrics` until it is closed. */
export async function serveMetrics(
  metrics: ReadableMetrics,
  host: string,
  port: string,
): Promise<{ url: string; close(): void }> {
  if (!/^\d+$/.test(port) || Number(port) >= 2 ** 16) {
    throw new DefinitionError({ reason: `--metrics-port must be a number from 0 to 65535, not ${quote(port)}` });
  }
  // Node would take an empty address for all of them.
  if (!host) throw new DefinitionError({ reason: '--metrics-host is empty' });
  const server = http.createServer((request, response) => {
    const found = request.url?.split('?')[0] === '/metrics';
    response.writeHead(found ? 200 : 404, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' });
    response.end(found ? prometheusText(metrics.snapshot()) : 'The metrics are at /metrics.\n');
  });
  await once(server.listen(Number(port), host), 'listening').catch((cause: Error) => {
    const fix = 'Choose another --metrics-port or --metrics-host.';
    throw new OutageError({ reason: `cannot serve metrics (${cause.message})`, fix, cause });
  });
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}/metrics`,
    close: () => server.close().closeAllConnections(),
  };
}
