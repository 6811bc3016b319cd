// Kafka Connect's Avro converters state a unit or a scale in `connect.name`. For Debezium's types they give no
// `logicalType` beside it.
import type { JsonObject } from '../json/parse.js';
import type { Logical, RecordField } from './avro-type.js';

const connect = 'org.apache.kafka.connect.data';
const debezium = 'io.debezium.time';
/** What Confluent's converter states for a decimal whose source gives no precision. */
const defaultPrecision = 64;

/** Each with the Avro types that can carry it. */
const namedTypes: readonly (readonly [Logical, ...string[]])[] = [
  [{ name: `${connect}.Date`, kind: 'date' }, 'int', 'long'],
  [{ name: `${connect}.Time`, kind: 'time', unit: 'ms' }, 'int', 'long'],
  [{ name: `${connect}.Timestamp`, kind: 'timestamp', unit: 'ms' }, 'long'],
  [{ name: `${debezium}.Date`, kind: 'date' }, 'int', 'long'],
  [{ name: `${debezium}.Time`, kind: 'time', unit: 'ms' }, 'int', 'long'],
  [{ name: `${debezium}.MicroTime`, kind: 'time', unit: 'us' }, 'long'],
  [{ name: `${debezium}.NanoTime`, kind: 'time', unit: 'ns' }, 'long'],
  [{ name: `${debezium}.Timestamp`, kind: 'local-timestamp', unit: 'ms' }, 'long'],
  [{ name: `${debezium}.MicroTimestamp`, kind: 'local-timestamp', unit: 'us' }, 'long'],
  [{ name: `${debezium}.NanoTimestamp`, kind: 'local-timestamp', unit: 'ns' }, 'long'],
  [{ name: `${debezium}.IsoDate`, kind: 'iso-text', of: 'DATE' }, 'string'],
  [{ name: `${debezium}.IsoTime`, kind: 'iso-text', of: 'TIME' }, 'string'],
  [{ name: `${debezium}.ZonedTime`, kind: 'iso-text', of: 'TIME', isOnlyText: true }, 'string'],
  [{ name: `${debezium}.IsoTimestamp`, kind: 'iso-text', of: 'TIMESTAMP' }, 'string'],
  [{ name: `${debezium}.ZonedTimestamp`, kind: 'iso-text', of: 'TIMESTAMP_LTZ' }, 'string'],
  [{ name: `${debezium}.Year`, kind: 'amount' }, 'int', 'long'],
  [{ name: `${debezium}.MicroDuration`, kind: 'amount' }, 'long'],
  [{ name: `${debezium}.NanoDuration`, kind: 'amount' }, 'long'],
];

/** Reads the `connect.name` of a scalar type. One that is unknown or out of place is ignored. */
export function connectLogicalOf(schema: JsonObject): Logical | undefined {
  const [name, type, parameters] = ['connect.name', 'type', 'connect.parameters'].map((key) => schema.get(key));
  if (name !== `${connect}.Decimal`) {
    return namedTypes.find(([logical, ...types]) => logical.name === name && types.includes(type as string))?.[0];
  }
  if (type !== 'bytes' || !(parameters instanceof Map)) return undefined;
  const scale = wholeNumber(parameters.get('scale'));
  const precision = wholeNumber(parameters.get('connect.decimal.precision'));
  if (scale === undefined) return undefined;
  // Unlike Avro, databases allow a scale that is negative or greater than the precision.
  return { name, kind: 'decimal', precision: precision && precision > 0 ? precision : defaultPrecision, scale };
}

function wholeNumber(parameter: unknown): number | undefined {
  const isText = typeof parameter === 'string' && /^-?\d{1,9}$/.test(parameter);
  return isText || typeof parameter === 'number' ? Number(parameter) : undefined;
}

const variableScaleDecimal = 'io.debezium.data.VariableScaleDecimal';

/** Whether a record is Debezium's form of a decimal that carries its own scale. */
export function isVariableScaleDecimal(name: string, schema: JsonObject, fields: readonly RecordField[]): boolean {
  if (name !== variableScaleDecimal && schema.get('connect.name') !== variableScaleDecimal) return false;
  return fields.map((field) => `${field.name} ${field.type.type}`).join() === 'scale int,value bytes';
}
