// A real schema registry on loopback: Apicurio Registry, in memory, through its Confluent-compatible API.
import { setTimeout as sleep } from 'node:timers/promises';
import { freePorts, LOOPBACK, startJava } from './java-process.mjs';
import { classPathOf } from './maven.mjs';

const START_LIMIT_MS = 180_000;

/** Resolves to `{ url, stop }` once the registry answers. `url` is what a Confluent client takes as its address. */
export async function startRegistry() {
  const classPath = await classPathOf('registry', { goal: 'unpack-dependencies' });
  const [port] = await freePorts([0]);
  const url = `http://${LOOPBACK}:${port}/apis/ccompat/v6`;
  const java = startJava({ classPath, mainClass: 'Registry' });
  let failure;
  const properties = { 'quarkus.http.host': LOOPBACK, 'quarkus.http.port': port, 'quarkus.log.level': 'WARN' };
  java.request('run', { properties }).catch((error) => (failure = error));

  const deadline = Date.now() + START_LIMIT_MS;
  while (!(await answers(`${url}/subjects`))) {
    if (failure || Date.now() > deadline) {
      await java.stop();
      throw failure ?? new Error(`The registry did not answer in time. ${(await java.ended).message}`);
    }
    await sleep(200);
  }
  return { url, stop: () => java.stop() };
}

async function answers(url) {
  try {
    const response = await fetch(url);
    await response.arrayBuffer();
    return response.ok;
  } catch {
    return false;
  }
}
