import { elementPath, entryPath, Failure, fieldPath, isFailure, nullFailure } from '@rowcast/codec';
import type { Issue, Row } from '@rowcast/core';
import type { JsonMender } from '../mender.js';
import type { JsonContext } from '../options.js';
import { Scanner } from '../scan/scanner.js';
import { skipSpace, skipValue } from '../scan/syntax.js';
import { forEachElement, kindAt, membersOf } from '../scan/walk.js';
import { type NearMiss, NoField } from './field-finder.js';
import type { ArrayPlan, MapPlan, Plan, RowPlan } from './plan.js';
import { convertScalar, kindFailure, textAt } from './scalars.js';
import { notAnObject } from './syntax-issue.js';
import { warnOfCase } from './warnings.js';

const missingField = new Failure(
  'null',
  undefined,
  'the field is missing',
  "Unset 'fail-on-missing-field' to read it as NULL.",
);
const missingValue = new Failure(
  'null',
  undefined,
  'the field is missing, but the column is NOT NULL',
  nullFailure.fix,
);
/** A record's outcome needs only one issue, so an array of bad values must not make millions. */
const maxIssues = 100;

/**
 * Reads a row that the compiled reader gave up on, from text whose syntax is known to be good. It finds what is wrong
 * and where, and deals with it as far as the options or a mender allow.
 */
export class CarefulReader {
  private readonly nullsBadValues: boolean;
  private issues: Issue[] = [];
  private rejection: Issue | undefined;
  /** For mended values, which may hold further ones. */
  private readonly spareScanners: Scanner[] = [];

  constructor(
    private readonly root: RowPlan,
    private readonly context: JsonContext,
    private readonly mender: JsonMender | undefined,
  ) {
    this.nullsBadValues = mender ? mender.nullsBadValues : context.options['ignore-parse-errors'];
  }

  /** Adds the row's issues to `issues`. A row that is rejected adds just the reason, and gives undefined. */
  read(scanner: Scanner, at: number, issues: Issue[]): Row | undefined {
    const before = issues.length;
    this.issues = issues;
    this.rejection = undefined;
    const row = this.mended(this.root, scanner, at, '');
    if (isFailure(row)) this.rejection = notAnObject(kindAt(scanner, at));
    if (!this.rejection) return row as Row;
    issues.length = before;
    issues.push(this.rejection);
    return undefined;
  }

  private note(issue: Issue): void {
    const { issues } = this;
    if (issues.length < maxIssues || !issues.some(({ code }) => code === issue.code)) issues.push(issue);
  }

  private value(plan: Plan, scanner: Scanner, at: number, path: string): unknown {
    if (this.rejection) return null;
    const value = this.mended(plan, scanner, at, path);
    return isFailure(value) ? this.drop(value, plan.type.nullable, path) : value;
  }

  /** Deals with a value that stays bad. */
  private drop({ code, reason, fix }: Failure, nullable: boolean, column: string): null {
    const kept = this.nullsBadValues && nullable && code !== 'limit';
    const name = code === 'limit' ? code : code === 'null' ? 'missing-value' : 'bad-value';
    if (kept) this.note({ outcome: 'partial', code: name, reason, fix, column });
    else this.rejection ??= { outcome: 'rejected', code: name, reason, fix, column };
    return null;
  }

  /** A value, or the Failure that the mender could do nothing about. */
  private mended(plan: Plan, scanner: Scanner, at: number, path: string): unknown {
    const failure = this.convert(plan, scanner, at, path);
    if (!isFailure(failure) || !this.mender || failure.code === 'limit') return failure;
    const kind = kindAt(scanner, at);
    if (kind === 'object' || kind === 'array' || kind === 'null') return failure;
    const repair = this.mender.mendValue({ type: plan.type, text: textAt(scanner, at, 0) as string, failure });
    if (!repair) return failure;

    const spare = this.spareScanners.pop() ?? new Scanner(scanner.maxDepth);
    spare.load(repair.json);
    const start = skipSpace(spare, 0);
    const end = skipValue(spare, start, 0);
    const value = end >= 0 && skipSpace(spare, end) === spare.end ? this.convert(plan, spare, start, path) : failure;
    this.spareScanners.push(spare);
    if (isFailure(value)) return failure;
    this.note({ outcome: 'repaired', code: repair.code, reason: repair.reason, column: path || undefined });
    return value;
  }

  private convert(plan: Plan, scanner: Scanner, at: number, path: string): unknown {
    if (plan.shape === 'scalar') return convertScalar(plan, scanner, at, 0);
    const kind = kindAt(scanner, at);
    if (kind === 'null') return plan.type.nullable ? null : nullFailure;
    if (kind === 'array' && plan.shape === 'row' && path !== '' && isTuple(plan))
      return this.tuple(plan, scanner, at, path);
    if (kind !== (plan.shape === 'array' ? 'array' : 'object')) return kindFailure(scanner, at, plan.type);
    if (plan.shape === 'row') return this.row(plan, scanner, at, path);
    return plan.shape === 'array' ? this.array(plan, scanner, at, path) : this.map(plan, scanner, at, path);
  }

  private row(plan: RowPlan, scanner: Scanner, start: number, path: string): Row {
    const { finder } = plan;
    // Only the last of equal keys counts, so no value is converted until all have been found.
    const starts = new Array<number | undefined>(plan.fields.length);
    finder.takeNearMisses();
    for (let field = finder.next(scanner, start + 1, -1); field > NoField.End;) {
      starts[field] = scanner.position;
      field = finder.next(scanner, skipValue(scanner, scanner.position, 0), field);
    }
    return this.fields(plan, scanner, starts, finder.takeNearMisses(), path);
  }

  private tuple(plan: RowPlan, scanner: Scanner, start: number, path: string): Row | Failure {
    const starts: number[] = [];
    forEachElement(scanner, start, (at) => starts.push(at));
    if (starts.length <= plan.fields.length) return this.fields(plan, scanner, starts, undefined, path);
    return new Failure('invalid', undefined, `the array has ${starts.length} elements, but the ROW has fewer fields`);
  }

  private fields(
    plan: RowPlan,
    scanner: Scanner,
    starts: readonly (number | undefined)[],
    nearMisses: ReadonlyMap<number, NearMiss> | undefined,
    path: string,
  ): Row {
    const row: Row = {};
    plan.type.fields.forEach(({ name, type }, field) => {
      const column = fieldPath(path, name);
      const at = starts[field] ?? this.useNearMiss(plan, field, nearMisses?.get(field), column);
      const value =
        at === undefined ? this.missing(type.nullable, column) : this.value(plan.fields[field], scanner, at, column);
      if (name !== '__proto__') row[name] = value;
      else Object.defineProperty(row, name, { value, enumerable: true, writable: true, configurable: true });
    });
    return row;
  }

  private missing(nullable: boolean, column: string): null {
    if (!nullable) return this.drop(missingValue, false, column);
    return this.context.options['fail-on-missing-field'] ? this.drop(missingField, false, column) : null;
  }

  private useNearMiss(plan: RowPlan, field: number, miss: NearMiss | undefined, column: string): number | undefined {
    if (!miss) return undefined;
    if (this.mender?.matchesAnyCase) {
      this.note({ outcome: 'repaired', code: 'key-case', reason: 'the key is written in another case', column });
      return miss.valueAt;
    }
    plan.finder.ignoreCaseOf(field);
    warnOfCase(this.context, miss.key, column);
    return undefined;
  }

  private array(plan: ArrayPlan, scanner: Scanner, start: number, path: string): unknown[] {
    const elements: unknown[] = [];
    forEachElement(scanner, start, (at, index) => {
      elements.push(this.value(plan.element, scanner, at, elementPath(path, index)));
    });
    return elements;
  }

  private map(plan: MapPlan, scanner: Scanner, start: number, path: string): Map<unknown, unknown> {
    const entries = new Map<unknown, unknown>();
    for (const [text, at] of membersOf(scanner, start)) {
      const key = plan.keyFromText(text);
      if (isFailure(key)) this.drop(key, true, entryPath(path, text));
      else entries.set(key, this.value(plan.value, scanner, at, entryPath(path, text)));
    }
    return entries;
  }
}

/** A JSON Schema's tuple is a ROW of `f0`, `f1` and so on, and its values are arrays. */
function isTuple({ type: { fields } }: RowPlan): boolean {
  return fields.length > 0 && fields.every(({ name }, index) => name === `f${index}`);
}
