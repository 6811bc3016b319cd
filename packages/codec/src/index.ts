export {
  fieldAccess,
  joinCode,
  js,
  objectLiteral,
  reference,
  variable,
  type Code,
  type CodeValue,
} from './code/code.js';
export { compile, type CompileRequest } from './code/compile.js';
export { newRow } from './code/new-row.js';
export { elementPath, entryPath, fieldPath, withinColumn } from './column-path.js';
export { Failure, isFailure, nullFailure, orThrow, type FailureCode } from './failure.js';
export { ScalarInference, type ScalarColumn } from './inference.js';
export { conversionOptions, type ConversionContext } from './options.js';
export { decimalFromUnscaled, integerRanges, unscaledOf } from './read/exact-numbers.js';
export { floatFromDouble } from './read/floating-point.js';
export { bigintAt, bigintFromNumber, decimalShortfallAt } from './read/number-bytes.js';
export { PendingBytes } from './read/pending-bytes.js';
export { textReader, type Scalar, type TextReader } from './read/text-reader.js';
export {
  countOf,
  dateFromEpochDay,
  epochDayOf,
  fractionOf,
  timeFromCount,
  timestampFromEpoch,
  unitDigits,
  type EpochUnit,
} from './time/iso-text.js';
export { epochFormatter } from './time/epoch-formatter.js';
export { dateAt, timestampAt } from './time/time-bytes.js';
export { valueCost } from './value-cost.js';
export { ByteWriter } from './write/byte-writer.js';
export { jsonEncoder } from './write/json/encoder.js';
export type { JsonEncoding } from './write/json/flink-scalars.js';
export { jsonPrinter } from './write/json/printer.js';
export { valueChecker, type ValueChecker } from './write/value-checker.js';
export { base64Text, doubleText, floatText, scientificDecimal, trimFraction } from './write/value-text.js';
export * from './charset/exports.js';
export * from './value-format/exports.js';
export * from './read/exports.js';
export * from './records/exports.js';
export * from './patterns/exports.js';
