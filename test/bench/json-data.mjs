// Seeded records for the JSON benchmarks. A value that JSON.parse would not keep exactly is never among them, so that
// both sides can be checked for equal results.
import { seededRandom } from '../support/random.mjs';

const { integer, next, pick } = seededRandom(7);
const latin = 'the of order ship blue quick window market river seven paper north light table green cloud'.split(' ');
const foreign = '订单 已发货 上海市 東京都 ありがとう привет заказ größe façade 배송 완료 شكرا 🙂 naïve'.split(' ');

const words = (list, min, max) => Array.from({ length: integer(min, max) }, () => pick(list)).join(' ');
const code = (length) => Array.from({ length }, () => integer(0, 35).toString(36)).join('');
const price = () => integer(1, 250_000) / 100;
const timestamp = () => new Date(1.6e12 + integer(0, 1e11)).toISOString().slice(0, -1).replace('T', ' ');

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const eventColumns =
  'id BIGINT, uid STRING, kind STRING, ts TIMESTAMP(3), amount DOUBLE, quantity INT, paid BOOLEAN, page STRING';

export const event = () => ({
  id: integer(1e9, 9e15),
  uid: `u-${code(integer(6, 12))}`,
  kind: pick(['view', 'click', 'add_to_cart', 'purchase', 'search']),
  ts: timestamp(),
  amount: price(),
  quantity: integer(0, 400),
  paid: next() < 0.3,
  page: next() < 0.05 ? null : `/${words(latin, 1, 4).replaceAll(' ', '/')}`,
});

export const foreignEvent = () => ({ ...event(), uid: words(foreign, 1, 2), page: words(foreign, 5, 25) });

const fillers = [
  () => words(latin, 1, 5),
  () => integer(0, 1e6),
  () => code(16),
  price,
  () => pick([true, false, null]),
];

/** An event's 8 fields, spread among 32 others. */
export const wideEvent = () =>
  Object.fromEntries(
    Object.entries(event()).flatMap((member, group) => [
      ...times(4, (index) => [
        `${latin[group * 2 + (index % 2)]}_${latin[index + 5]}`,
        fillers[(group * 4 + index) % 5](),
      ]),
      member,
    ]),
  );

export const orderColumns = `id BIGINT, customer ROW<name STRING, tier INT, address ROW<city STRING, zip STRING>>,
  items ARRAY<ROW<sku STRING, quantity INT, price DOUBLE>>, tags ARRAY<STRING>`;

export const order = () => ({
  id: integer(1, 1e12),
  customer: { name: words(latin, 2, 3), tier: integer(0, 4), address: { city: words(latin, 1, 2), zip: code(5) } },
  items: times(integer(1, 6), () => ({ sku: code(integer(8, 14)), quantity: integer(1, 20), price: price() })),
  tags: times(integer(0, 3), () => pick(latin)),
});

export const thousandColumns = times(1000, (index) => `field_${index} ${index % 2 ? 'INT' : 'STRING'}`).join(', ');

export const thousandFields = () =>
  Object.fromEntries(times(1000, (index) => [`field_${index}`, index % 2 ? integer(0, 1e6) : words(latin, 1, 3)]));

export const shuffled = (record) =>
  Object.fromEntries(
    Object.entries(record)
      .map((member) => [next(), member])
      .sort(([a], [b]) => a - b)
      .map(([, member]) => member),
  );

/** As Python's json module writes it. */
export const spaced = (record) =>
  `{${Object.entries(record)
    .map(([key, value]) => `"${key}": ${JSON.stringify(value)}`)
    .join(', ')}}`;

/** Faults that jsonrepair mends too. */
const faults = [
  (text) => text.replaceAll('"', "'").replace(/\b(true|false)\b/, (word) => (word === 'true' ? 'True' : 'False')),
  (text) => text.replace(/"(\w+)":/g, '$1:'),
  (text) => text.replace(/}$/, ',}'),
  (text) => text.replace(',', ', /* checked */ '),
];

export const dirty = (text) => pick(faults)(text);
