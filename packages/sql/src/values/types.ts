// How SQL types relate to each other. The rules are Flink's.
import { type DataType, type DecimalType, printType, type SizedType, type TimeType } from '@rowcast/core';

/** Narrowest first, with the digits that each needs as a DECIMAL. */
const integerDigits = { TINYINT: 3, SMALLINT: 5, INT: 10, BIGINT: 19 } as const;
export type IntegerKind = keyof typeof integerDigits;

export const maxPrecision = 38;

export const booleanType: DataType = { kind: 'BOOLEAN', nullable: false };
export const intType: DataType = { kind: 'INT', nullable: false };
export const bigintType: DataType = { kind: 'BIGINT', nullable: false };
export const doubleType: DataType = { kind: 'DOUBLE', nullable: false };
export const stringType: DataType = { kind: 'STRING', nullable: false };
export const nullType: DataType = { kind: 'NULL', nullable: true };

export const isInteger = (type: DataType): type is DataType & { kind: IntegerKind } => type.kind in integerDigits;
export const isExact = (type: DataType): boolean => isInteger(type) || type.kind === 'DECIMAL';
export const isApproximate = ({ kind }: DataType): boolean => kind === 'FLOAT' || kind === 'DOUBLE';
export const isNumeric = (type: DataType): boolean => isExact(type) || isApproximate(type);
export const isTimestamp = (type: DataType): type is TimeType & { kind: 'TIMESTAMP' | 'TIMESTAMP_LTZ' } =>
  type.kind === 'TIMESTAMP' || type.kind === 'TIMESTAMP_LTZ';
export const hasDate = (type: DataType): boolean => type.kind === 'DATE' || isTimestamp(type);
export const isTemporal = (type: DataType): boolean => type.kind === 'TIME' || hasDate(type);
export const fractionDigits = (type: DataType): number =>
  type.kind === 'TIME' || isTimestamp(type) ? type.precision : 0;

export const withNullable = (type: DataType, nullable: boolean): DataType =>
  type.nullable === nullable || type.kind === 'NULL' ? type : { ...type, nullable };

/** For messages, where NOT NULL is only noise. */
export const showType = (type: DataType): string => printType(withNullable(type, true));

export const decimalType = (precision: number, scale: number): DecimalType => ({
  kind: 'DECIMAL',
  nullable: false,
  precision,
  scale,
});

/** The DECIMAL that holds every value of an exact type. */
export function asDecimal(type: DataType): DecimalType {
  return type.kind === 'DECIMAL' ? type : decimalType(integerDigits[type.kind as IntegerKind], 0);
}

function commonNumber(a: DataType, b: DataType): DataType {
  if (isInteger(a) && isInteger(b)) return integerDigits[a.kind] >= integerDigits[b.kind] ? a : b;
  if (isApproximate(a) || isApproximate(b)) {
    return [a, b].every((type) => type.kind === 'FLOAT' || isInteger(type))
      ? { kind: 'FLOAT', nullable: false }
      : doubleType;
  }
  const [x, y] = [asDecimal(a), asDecimal(b)];
  const scale = Math.max(x.scale, y.scale);
  return decimalType(Math.min(maxPrecision, Math.max(x.precision - x.scale, y.precision - y.scale) + scale), scale);
}

function commonSized(a: SizedType, b: SizedType): DataType {
  if (a.fixed && b.fixed && a.length === b.length) return a;
  const bounded = a.length !== undefined && b.length !== undefined && { length: Math.max(a.length, b.length) };
  return { kind: a.kind, nullable: false, ...bounded };
}

function commonShape(a: DataType, b: DataType): DataType | undefined {
  if (a.kind === 'NULL' || b.kind === 'NULL') return a.kind === 'NULL' ? b : a;
  if (isNumeric(a) && isNumeric(b)) return commonNumber(a, b);
  if (a.kind !== b.kind) {
    if (!hasDate(a) || !hasDate(b)) return undefined;
    const kind = a.kind === 'TIMESTAMP_LTZ' || b.kind === 'TIMESTAMP_LTZ' ? 'TIMESTAMP_LTZ' : 'TIMESTAMP';
    return { kind, nullable: false, precision: Math.max(fractionDigits(a), fractionDigits(b)) };
  }
  switch (a.kind) {
    case 'STRING':
    case 'BYTES':
      return commonSized(a, b as typeof a);
    case 'ARRAY':
    case 'MULTISET': {
      const element = commonType(a.element, (b as typeof a).element);
      return element && { ...a, element };
    }
    case 'MAP': {
      const key = commonType(a.key, (b as typeof a).key);
      const value = commonType(a.value, (b as typeof a).value);
      return key && value && { ...a, key, value };
    }
    case 'ROW': {
      const others = (b as typeof a).fields;
      if (others.length !== a.fields.length) return undefined;
      const fields = a.fields.flatMap(({ name, type: own }, index) => {
        const type = commonType(own, others[index].type);
        return type ? { name, type } : [];
      });
      return fields.length === others.length ? { ...a, fields } : undefined;
    }
    default:
      return fractionDigits(a) >= fractionDigits(b) ? a : b;
  }
}

/** The type that takes the values of both, if there is one. */
export function commonType(a: DataType, b: DataType): DataType | undefined {
  const shape = commonShape(a, b);
  return shape && withNullable(shape, a.nullable || b.nullable);
}
