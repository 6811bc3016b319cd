// What the samples in test/stored hold.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

export const storedPath = (name) => fileURLToPath(new URL(`../stored/${name}`, import.meta.url));
export const storedText = (name) => fs.readFileSync(storedPath(name), 'utf8');

/** The table `orders`, mended and with a column for all that its letters keep. */
export const MENDED_ORDERS = {
  columns: `id INT, \`count\` STRING, name STRING, topic STRING METADATA, \`partition\` INT METADATA,
    \`offset\` BIGINT METADATA, \`timestamp\` TIMESTAMP_LTZ(3) METADATA, \`timestamp-type\` STRING METADATA,
    \`leader-epoch\` INT METADATA, headers MAP<STRING, BYTES> METADATA`,
  options: { format: 'custom-lenient-json', 'key.format': 'raw', 'key.fields': 'name' },
  sinkColumns: `id INT, \`count\` STRING, name STRING, topic STRING, \`partition\` INT, \`offset\` BIGINT,
    \`timestamp\` TIMESTAMP_LTZ(3), \`timestamp-type\` STRING, \`leader-epoch\` INT, headers MAP<STRING, BYTES>`,
};

const origin = { topic: 'stored.orders', partition: 0, 'timestamp-type': 'CreateTime', 'leader-epoch': 0 };

/** The rows, as JSON, of its rejected letter that can be mended and of its partial one. */
export const REPLAYED_ORDERS = [
  {
    ...origin,
    id: 2,
    count: null,
    name: 'bob',
    offset: 1,
    timestamp: '2023-11-14 22:13:20.001Z',
    headers: { trace: 'dC0x', empty: '' },
  },
  { ...origin, id: 4, count: 'many', name: 'cy', offset: 3, timestamp: '2023-11-14 22:13:20.003Z', headers: {} },
];
