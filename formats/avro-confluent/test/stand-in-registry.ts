// A schema registry on loopback, written from Confluent's published API, for what a real one will not do on request:
// fail, hang and refuse credentials. test/interop runs the same format on a real registry.
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { onTestFinished } from 'vitest';

/**
 * Starts one for the current test. `add` stores an entry and gives its id. `requests` lists what was asked.
 * `intercept(request)` may give `[status, body]`, 'hang' or 'reset' in place of the usual answer.
 */
export async function startStandIn({ tls, basePath = '' } = {}) {
  const entries = [];
  const registry = {
    requests: [],
    intercept: () => undefined,
    add: (schema, more) =>
      idOf(
        entries[entries.push({ schema: typeof schema === 'string' ? schema : JSON.stringify(schema), ...more }) - 1],
      ),
  };

  const contextOf = (subject = '') => /^:\..*:/.exec(subject)?.[0] ?? '';
  const inContext = (context) => entries.filter((entry) => contextOf(entry.subject) === context);
  const idOf = (entry) => inContext(contextOf(entry.subject)).indexOf(entry) + 1;

  /** Each context counts its own ids. A plain subject is sought in every context, and then ignored. */
  function byId(id, subject) {
    const context = contextOf(subject);
    const candidates = entries.filter((entry) => idOf(entry) === id);
    const exact = candidates.find((entry) => entry.subject === subject);
    if (subject === context) return inContext(context)[id - 1];
    if (exact || context) return exact;
    return candidates.find((entry) => entry.subject === contextOf(entry.subject) + subject) ?? inContext('')[id - 1];
  }

  function answer({ method, path, body }) {
    const [route, query] = path.slice(basePath.length).split('?');
    const [, collection, name, rest, version] = route.split('/').map(decodeURIComponent);
    const found = (entry, code) =>
      entry ? [200, { ...entry, id: idOf(entry) }] : [404, { error_code: code, message: 'Not found' }];
    if (!path.startsWith(basePath) || !['schemas', 'subjects'].includes(collection)) return found(undefined, 404);
    if (collection === 'schemas')
      return found(byId(Number(rest), new URLSearchParams(query).get('subject') ?? ''), 40403);
    const versions = entries.filter((entry) => entry.subject === name);
    if (method === 'GET') return found(versions[version - 1], 40402);
    const known = versions.find((entry) => entry.schema === body.schema);
    if (rest === 'versions' && !known) return [200, { id: registry.add(body.schema, { subject: name }) }];
    return found(known, versions.length > 0 ? 40403 : 40401);
  }

  const server = (tls ? https : http).createServer(tls ?? {}, async (incoming, response) => {
    const text = String(Buffer.concat(await incoming.toArray()));
    const request = {
      method: incoming.method,
      path: incoming.url,
      headers: incoming.headers,
      body: text && JSON.parse(text),
    };
    registry.requests.push(request);
    const outcome = registry.intercept(request) ?? answer(request);
    if (outcome === 'reset') incoming.socket.destroy();
    else if (outcome !== 'hang') response.writeHead(outcome[0], outcome[2]).end(JSON.stringify(outcome[1]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(registry, { url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}${basePath}` });
}
