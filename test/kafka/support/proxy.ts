// A loopback proxy for Kafka's protocol, without TLS, through which a test puts faults between a client and real brokers.
import { once } from 'node:events';
import net from 'node:net';
import { inject, onTestFinished } from 'vitest';

const HOST = '127.0.0.1';
const API_NAMES = {
  0: 'Produce',
  1: 'Fetch',
  2: 'ListOffsets',
  3: 'Metadata',
  8: 'OffsetCommit',
  9: 'OffsetFetch',
  10: 'FindCoordinator',
  11: 'JoinGroup',
  12: 'Heartbeat',
  13: 'LeaveGroup',
  14: 'SyncGroup',
  18: 'ApiVersions',
  22: 'InitProducerId',
  23: 'OffsetForLeaderEpoch',
  24: 'AddPartitionsToTxn',
  25: 'AddOffsetsToTxn',
  26: 'EndTxn',
  28: 'TxnOffsetCommit',
  32: 'DescribeConfigs',
};

/**
 * Stands in front of `target`, and of each broker that it names, until the test ends.
 *
 * `handlers` has a function `(request, forward)` for each API that is to be meddled with, by the API's name. It may be
 * changed while the proxy runs. A request is `{ api, apiKey, version, broker, body }`, where `body` is what follows the
 * client's id. `forward(body = request.body)` asks the broker, even if the client has hung up, and resolves to what
 * follows the answer's correlation id. The handler returns those bytes, changed or not, or bytes of its own. It delays by
 * waiting, which holds up that one connection, and it hangs up by returning nothing.
 */
export async function startProxy(handlers = {}, target = inject('bootstrapServers')) {
  const requests = [];
  const failures = [];
  const listeners = new Map();
  const sockets = new Set();
  onTestFinished(async () => {
    for (const listener of listeners.values()) (await listener).close();
    for (const socket of sockets) socket.destroy();
    if (failures.length > 0) throw failures[0];
  });

  function track(socket) {
    sockets.add(socket);
    return socket
      .setNoDelay(true)
      .on('error', () => {})
      .on('close', () => sockets.delete(socket));
  }

  async function portFor(brokerPort) {
    if (!listeners.has(brokerPort)) {
      const server = net.createServer((client) => serve(track(client), brokerPort)).listen(0, HOST);
      const listening = once(server, 'listening').then(() => server);
      listeners.set(brokerPort, listening);
    }
    return (await listeners.get(brokerPort)).address().port;
  }

  /** In every version of the answers that name brokers, a port follows its host. */
  async function advertiseProxy(answer) {
    for (let at = answer.indexOf(HOST); at >= 0; at = answer.indexOf(HOST, at + 1))
      answer.writeInt32BE(await portFor(answer.readInt32BE(at + HOST.length)), at + HOST.length);
  }

  /** One request at a time, as a broker serves a connection. */
  async function serve(client, brokerPort) {
    const broker = track(net.connect(brokerPort, HOST));
    const answers = framesOf(broker);
    for await (const frame of framesOf(client)) {
      const [apiKey, version] = [frame.readInt16BE(0), frame.readInt16BE(2)];
      const header = frame.subarray(0, 10 + Math.max(frame.readInt16BE(8), 0));
      const body = frame.subarray(header.length);
      const request = { api: API_NAMES[apiKey], apiKey, version, broker: `${HOST}:${brokerPort}`, body };
      requests.push(request);

      const forward = async (sent = body) => {
        broker.write(framed(header, sent));
        const answer = (await answers.next()).value?.subarray(4);
        if (!answer) throw new BrokerGone();
        if (request.api === 'Metadata' || request.api === 'FindCoordinator') await advertiseProxy(answer);
        return answer;
      };
      try {
        const answer = await (handlers[request.api] ? handlers[request.api](request, forward) : forward());
        if (!answer) break;
        client.write(framed(header.subarray(4, 8), answer));
      } catch (error) {
        if (!(error instanceof BrokerGone)) failures.push(error);
        break;
      }
    }
    client.destroy();
    broker.destroy();
  }

  const ports = await Promise.all(target.split(',').map((address) => portFor(Number(address.split(':')[1]))));
  return {
    bootstrapServers: ports.map((port) => `${HOST}:${port}`).join(','),
    handlers,
    /** The requests so far, in the order of their arrival: all, or those of one API. */
    seen: (api) => requests.filter((request) => api === undefined || request.api === api),
  };
}

class BrokerGone extends Error {}

function framed(header, body) {
  const frame = Buffer.concat([Buffer.alloc(4), header, body]);
  frame.writeInt32BE(frame.length - 4);
  return frame;
}

/** Ends when the socket does, for whatever reason. */
async function* framesOf(socket) {
  let pending = Buffer.alloc(0);
  try {
    for await (const chunk of socket) {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= 4 && pending.length >= 4 + pending.readInt32BE()) {
        const end = 4 + pending.readInt32BE();
        yield pending.subarray(4, end);
        pending = pending.subarray(end);
      }
    }
  } catch {
    // A reset is one of the ways in which a peer hangs up.
  }
}
