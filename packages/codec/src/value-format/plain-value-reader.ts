import { types } from 'node:util';
import {
  type Collector,
  DataError,
  type DataType,
  errorDetails,
  type FormatContext,
  type Issue,
  quote,
  type Row,
  type RowType,
} from '@rowcast/core';
import { fieldAccess, js } from '../code/code.js';
import { compile } from '../code/compile.js';
import { newRow } from '../code/new-row.js';
import { elementPath, entryPath, fieldPath } from '../column-path.js';
import { Failure, isFailure, nullFailure } from '../failure.js';
import { noColumnsIssue, warnOfCase, warnOfNewKey } from '../records/key-warnings.js';
import { checkReadingOptions, missingFieldFailure, type RecordOptions } from '../records/record-options.js';
import { entryTypes, isTuple } from '../records/shapes.js';
import { valueCost } from '../value-cost.js';
import { stringOf } from './exact-text.js';
import { describe, entriesOf, isMembers, kindFailure, type Members, type Simple, simplify } from './library-values.js';
import { RecordBudget } from './record-budget.js';
import { type Convert, scalarReader } from './scalar-reader.js';

export type ReadingContext = Pick<FormatContext<RecordOptions>, 'schema' | 'options' | 'limits' | 'logger'>;

/** The path of the value being read. It is put together only when something is wrong. */
type Path = () => string;

/** A record's outcome needs only one issue, so an array of bad values must not make millions. */
const maxIssues = 100;

export function plainValueReader(context: ReadingContext): (value: unknown, out: Collector) => void {
  checkReadingOptions(context.options);
  const reader = new RecordReader(context);
  return (value, out) => reader.read(value, out);
}

/** Throws the error, or reports it if the options say so. */
export function rejectRecord(error: DataError, options: RecordOptions, report: (issue: Issue) => void): void {
  if (!options['ignore-parse-errors']) throw error;
  const { reason, fix, column } = errorDetails(error);
  report({ outcome: 'rejected', code: 'bad-record', reason, fix, column });
}

export function notAnObject(value: Simple): DataError {
  return new DataError({ reason: `expected an object, but found ${describe(value)}` });
}

class RecordReader {
  private readonly budget: RecordBudget;
  private readonly rowCost: number;
  private readonly readRow: Convert;
  private issues: Issue[] = [];

  constructor(private readonly context: ReadingContext) {
    this.budget = new RecordBudget(context.limits);
    this.rowCost = valueCost(context.schema);
    this.readRow = this.rowReader(context.schema, () => '', 0);
  }

  /** Nothing reaches `out` until the record is done, as a throw must leave no rows. */
  read(given: unknown, out: Collector): void {
    const rows: Row[] = [];
    const issues: Issue[] = (this.issues = []);
    this.budget.reset();
    const value = simplify(given);
    if (!Array.isArray(value)) this.addRow(value, rows);
    else for (const element of value) if (!this.addRow(simplify(element), rows)) break;
    for (const issue of issues) out.report?.(issue);
    for (const row of rows) out.collect(row);
  }

  /** False once the record is past its budget, when no later row can be read either. */
  private addRow(value: Simple, rows: Row[]): boolean {
    const before = this.issues.length;
    try {
      this.budget.spend(this.rowCost);
      if (!isMembers(value) && !types.isMap(value)) throw notAnObject(value);
      const row = this.readRow(value);
      if (isFailure(row)) throw row.toError();
      rows.push(row as Row);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.issues.length = this.budget.isSpent ? (rows.length = 0) : before;
      rejectRecord(error, this.context.options, (issue) => this.note(issue));
    }
    return !this.budget.isSpent;
  }

  private note(issue: Issue): void {
    const { issues } = this;
    if (issues.length < maxIssues || !issues.some(({ code }) => code === issue.code)) issues.push(issue);
  }

  private drop(failure: Failure, nullable: boolean, column: string): null {
    const { code, reason, fix } = failure;
    if (!nullable || code === 'limit' || !this.context.options['ignore-parse-errors']) throw failure.toError(column);
    this.note({ outcome: 'partial', code: 'bad-value', reason, fix, column });
    return null;
  }

  /** Also takes null, and deals with a Failure. The value lies inside `depth` arrays and objects. */
  private reader(type: DataType, path: Path, depth: number): Convert {
    const { budget } = this;
    const convert = this.converter(type, path, depth);
    const cost = valueCost(type);
    return (value) => {
      if (value === null || value === undefined) {
        budget.spend(1);
        return type.nullable ? null : this.drop(nullFailure, false, path());
      }
      budget.spend(cost);
      if (typeof value === 'string') budget.spendBytes(value.length);
      const result = convert(value);
      return isFailure(result) ? this.drop(result, type.nullable, path()) : result;
    };
  }

  private converter(type: DataType, path: Path, depth: number, overrides?: RecordOptions): Convert {
    const { options, limits } = this.context;
    switch (type.kind) {
      case 'ROW':
        return this.rowReader(type, path, depth);
      case 'ARRAY':
        return this.arrayReader(type.element, path, depth);
      case 'MAP':
      case 'MULTISET':
        return this.mapReader(type.kind, entryTypes(type), path, depth);
      default:
        return scalarReader(type, depth, { options: { ...options, ...overrides }, limits }, this.budget);
    }
  }

  private arrayReader(element: DataType, path: Path, depth: number): Convert {
    let index = 0;
    const readElement = this.reader(element, () => elementPath(path(), index), depth + 1);
    return function readArray(given) {
      const value = simplify(given);
      if (!Array.isArray(value)) return kindFailure(value, 'ARRAY');
      const elements = [];
      for (index = 0; index < value.length; index++) elements.push(readElement(value[index]));
      return elements;
    };
  }

  private mapReader(kind: string, entry: ReturnType<typeof entryTypes>, path: Path, depth: number): Convert {
    let given: unknown;
    const pathOfEntry = (): string => entryPath(path(), isScalar(given) ? given : '…');
    // The keys of an object are text whatever their type, which inferred columns would take for a change.
    const convertKey = this.converter(entry.key, pathOfEntry, depth + 1, { 'inferred-columns': undefined });
    const readValue = this.reader(entry.value, pathOfEntry, depth + 1);
    const nullKey = entry.key.nullable ? null : nullFailure;
    const keyCost = valueCost(entry.key);
    const twice = new Failure('invalid', undefined, 'another key of the map is read as the same value');
    return (object) => {
      const value = simplify(object);
      const entries = entriesOf(value);
      if (!entries) return kindFailure(value, kind);
      const map = new Map();
      for (const pair of entries) {
        given = pair[0];
        this.budget.spend(keyCost);
        if (typeof given === 'string') this.budget.spendBytes(given.length);
        const key = given === null || given === undefined ? nullKey : convertKey(given);
        if (isFailure(key) || map.has(key)) this.drop(isFailure(key) ? key : twice, true, pathOfEntry());
        else map.set(key, readValue(pair[1]));
      }
      return map;
    };
  }

  private rowReader(type: RowType, path: Path, depth: number): Convert {
    const { options } = this.context;
    const checkKeys = this.keyChecker(type, path, depth === 0);
    let lacksField = false;
    const readers = type.fields.map(({ name, type: fieldType }): Convert => {
      const pathOfField = (): string => fieldPath(path(), name);
      const read = this.reader(fieldType, pathOfField, depth + 1);
      const missing = missingFieldFailure(fieldType.nullable, options);
      return (value) => {
        if (value !== undefined) return read(value);
        lacksField = true;
        return missing ? this.drop(missing, false, pathOfField()) : read(null);
      };
    });
    const makeRow = rowMaker(type, readers);
    const takesArrays = isTuple(type);
    return (given) => {
      const value = simplify(given);
      const members = isMembers(value) ? value : this.membersOf(value, takesArrays ? type.fields.length : 0, depth);
      if (isFailure(members)) return members;
      lacksField = false;
      const row = makeRow(members);
      if (lacksField || options['inferred-columns']) checkKeys(members);
      return row;
    };
  }

  /** The fields that a Map holds, or an array that stands for a tuple of `tupleLength` fields. */
  private membersOf(value: Simple, tupleLength: number, depth: number): Members | Failure {
    if (Array.isArray(value) && tupleLength > 0) {
      if (value.length <= tupleLength) return Object.fromEntries(Array.from(value, (item, at) => [`f${at}`, item]));
      return new Failure('invalid', undefined, `the array has ${value.length} elements, but the ROW has fewer fields`);
    }
    if (!types.isMap(value)) return kindFailure(value, 'ROW');
    this.budget.spend(value.size);
    const members: Record<string, unknown> = Object.create(null);
    for (const [key, member] of value) {
      const name = typeof key === 'string' ? key : stringOf(simplify(key), depth + 1, this.budget);
      if (isFailure(name)) continue;
      if (name in members) return new Failure('invalid', undefined, `two keys are both read as ${quote(name)}`);
      members[name] = member;
    }
    return members;
  }

  /** Makes what looks into the keys that no field reads. */
  private keyChecker(type: RowType, path: Path, isRecord: boolean): (members: Members) => void {
    const { context } = this;
    const names = new Set(type.fields.map(({ name }) => name));
    const byLowerCase = new Map(type.fields.map(({ name }) => [name.toLowerCase(), name]));
    return (members) => {
      const keys = Object.keys(members);
      const unread = keys.filter((key) => !names.has(key));
      this.budget.spend(unread.length);
      for (const key of unread) {
        const name = byLowerCase.get(key.toLowerCase());
        if (name !== undefined && !Object.hasOwn(members, name)) warnOfCase(context, key, fieldPath(path(), name));
        else if (context.options['inferred-columns']) warnOfNewKey(context, fieldPath(withoutSubscripts(path()), key));
      }
      if (!isRecord || unread.length < keys.length) return;
      const issue = noColumnsIssue(
        type,
        keys,
        keys.find((key) => Array.isArray(members[key])),
      );
      if (issue) this.note(issue);
    };
  }
}

function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null;
}

/** So that a key is warned of once, and not for each element that has it. */
function withoutSubscripts(path: string): string {
  return path.replace(/\[\d+\]/g, '[]');
}

/** Compiled, as fields that are read and set under names that vary cost several times as much. */
function rowMaker({ fields }: RowType, readers: readonly Convert[]): (members: Members) => Row {
  const values = fields.map(
    ({ name }, index) => [name, js`readers[${index}](${fieldAccess(js`members`, name)})`] as const,
  );
  return compile({
    name: 'row of a plain value',
    key: fields.map(({ name }) => name),
    state: { readers },
    generate: () => js`return (members) => (${newRow(values)});`,
  });
}
