import { startBroker } from '../../jvm/broker.mjs';
import { freePorts } from '../../jvm/java-process.mjs';
import { temporaryFolder } from '../../support/folder.ts';
import { useTopics } from './topics.ts';

/** Broker 1, which is the controller too. A test adds broker 2 with `startSecond`. */
export async function startFirstBroker(properties) {
  const [port, controllerPort] = await freePorts([0, 0]);
  const voters = { 'controller.quorum.voters': `1@127.0.0.1:${controllerPort}` };
  const listeners = `PLAINTEXT://127.0.0.1:${port},CONTROLLER://127.0.0.1:${controllerPort}`;
  const first = await startBroker({ port, properties: { ...voters, listeners, ...properties } });

  async function startSecond() {
    const [secondPort] = await freePorts([0]);
    const identity = `version=1\nnode.id=2\ncluster.id=${await useTopics(() => first.bootstrapServers).clusterId()}\n`;
    return startBroker({
      port: secondPort,
      properties: {
        ...voters,
        'node.id': 2,
        'process.roles': 'broker',
        listeners: `PLAINTEXT://127.0.0.1:${secondPort}`,
        'log.dirs': temporaryFolder({ 'meta.properties': identity }),
      },
    });
  }
  return { ...first, startSecond };
}
