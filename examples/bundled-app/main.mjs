// A bundle has no manifests to discover, so it registers what it uses. build.mjs bundles this file.
//   node out/main.mjs localhost:9092 visits
import { FormatRegistry, TableEnvironment } from 'rowcast';
import custom from 'rowcast-example-format-custom';
import kafka from 'rowcast/kafka';

const [brokers, topic] = process.argv.slice(2);
const services = { 'custom.on-skip': (reason) => console.log(`skipped: ${reason}`) };
const tables = new TableEnvironment(new FormatRegistry({ services }).register(kafka).register(custom));
const visits = await tables.createTable({
  name: 'visits',
  columns: 'uid STRING, n BIGINT',
  options: {
    connector: 'kafka',
    topic,
    'properties.bootstrap.servers': brokers,
    'scan.bounded.mode': 'latest-offset',
    'format.type': 'custom',
  },
});
for await (const row of visits.rows()) console.log(row);
