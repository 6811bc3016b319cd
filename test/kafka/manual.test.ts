import { afterAll, beforeAll, test } from 'vitest';
import { startBroker } from '../jvm/broker.mjs';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { examplesOf, manualPages, runExamples } from '../support/manual.ts';

describeJvm('the manual, on a broker like that of `npm run kafka`', () => {
  let broker;
  beforeAll(async () => void (broker = await startBroker({ autoCreateTopics: true })));
  afterAll(() => broker.stop());

  const pages = manualPages.filter((page) => examplesOf(page).some(({ kafka }) => kafka));
  test.each(pages)('the examples in %s run as shown', (page) => runExamples(page, broker.bootstrapServers));
});
