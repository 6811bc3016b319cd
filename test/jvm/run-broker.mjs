// `npm run kafka [-- --port N]`: a broker in the foreground, for trying rowcast without Docker.
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { startBroker } from './broker.mjs';
import { classPathOf, missingTools } from './maven.mjs';

const USAGE = `Usage: npm run kafka [-- --port N] [--no-auto-create]

Runs Apache Kafka on 127.0.0.1 (port 9092 unless given) until Ctrl-C.
Topics are created on first use, unless --no-auto-create is given. The data is deleted when it stops.`;

function parsePort(text) {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port must be a number up to 65535, not "${text}".`);
}

async function main() {
  const { values } = parseArgs({
    options: { port: { type: 'string' }, 'no-auto-create': { type: 'boolean' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) return void process.stdout.write(`${USAGE}\n`);
  const port = parsePort(values.port ?? '9092');
  const missing = missingTools();
  if (missing) throw new Error(`Running Kafka needs ${missing}. Install what is missing and try again.`);

  // A terminal and npm may each deliver the same Ctrl-C, so the handlers stay for good.
  const interruption = new AbortController();
  const interrupted = once(interruption.signal, 'abort').then(() => undefined);
  process.stdout.write('Starting Kafka...\n');
  await classPathOf('kafka');
  // From here on there is a data folder to delete.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interruption.abort());
  const broker = await startBroker({ port, autoCreateTopics: !values['no-auto-create'] });
  process.stdout.write(`Kafka is ready on ${broker.bootstrapServers}. Ctrl-C stops it and deletes its data.\n`);
  const crash = await Promise.race([interrupted, broker.ended()]);
  await broker.stop();
  if (crash) throw crash;
}

main().catch((error) => {
  const inUse = `Port ${error.port} is in use. Choose another: npm run kafka -- --port N`;
  process.stderr.write(`${error.code === 'EADDRINUSE' ? inUse : error.message}\n`);
  process.exitCode = 1;
});
