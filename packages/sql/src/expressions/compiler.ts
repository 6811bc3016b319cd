import type { Functions } from '../functions/calls.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import { maxDepth, tooDeep } from '../syntax/nesting.js';
import { errorAt } from '../syntax/span.js';
import { arithmetic, negation } from './arithmetic.js';
import { concatenation } from './built-ins.js';
import { cast, expectNumber } from './cast.js';
import { between, comparison, isDistinct, isIn, like } from './comparison.js';
import { literal } from './literal.js';
import { choice, is, junction, not } from './logic.js';
import type { Scope } from './scope.js';
import { anonymous, arrayOf, element, field, mapOf, rowOf } from './structures.js';
import { type Frame, nullValue, type Value } from './value.js';

/** Type-checks expressions against a scope, and turns them into code. */
export class ExpressionCompiler {
  private depth = 0;

  constructor(
    readonly frame: Frame,
    readonly scope: Scope,
    readonly functions: Functions,
  ) {}

  readonly compile = (expression: Expression): Value => {
    if (++this.depth > maxDepth) throw tooDeep(expression.at);
    const value = this.valueOf(expression);
    this.depth--;
    return { ...value, at: expression.at };
  };

  private valueOf(node: Expression): Value {
    const { frame, compile } = this;
    switch (node.kind) {
      case 'literal':
        return literal(node);
      case 'interval':
        throw errorAt(node.at, {
          reason: 'INTERVAL is not supported, except in a WATERMARK',
          fix: 'Use a function of your own.',
        });
      case 'column':
        if (!/^CURRENT_TIMESTAMP$/i.test(node.name) || this.scope.find(node)) return this.scope.column(node);
        return compile({ kind: 'call', name: 'NOW', items: [], at: node.at });
      case 'field':
        return this.qualified(node) ?? field(frame, compile(node.operand), node);
      case 'index':
        return element(frame, compile(node.operand), compile(node.index), node.at);
      case 'unary':
        return this.unary(node);
      case 'binary':
        return this.binary(node);
      case 'logic':
        return junction(frame, node.operator, node.operands.map(compile));
      case 'is':
        return is(node.test, compile(node.operand));
      case 'in':
        return isIn(frame, compile(node.operand), node.list.map(compile));
      case 'between':
        return between(frame, compile(node.operand), compile(node.low), compile(node.high));
      case 'like':
        return like(frame, compile(node.operand), compile(node.pattern), node.escape);
      case 'case':
        return node.operand
          ? frame.using(compile(node.operand), (operand) => this.case(node, operand))
          : this.case(node);
      case 'cast':
        return cast(compile(node.operand), node.type, node.orNull, node.at);
      case 'array':
        return arrayOf(node.items.map(compile));
      case 'map':
        return mapOf(node.items.map(compile), node.at);
      case 'row':
        return rowOf(node.items.map((item, index) => ({ ...compile(item), name: anonymous(index) })));
      case 'call':
        return this.functions.scalar(frame, node, compile);
    }
  }

  /** `a.b` is a table's column if it can be, and otherwise a field of the column `a`. */
  private qualified(node: ExpressionOf<'field'>): Value | undefined {
    const { scope } = this;
    const { operand } = node;
    if (operand.kind !== 'column' || !scope.relation(operand.name)) return undefined;
    return (
      scope.find(node, operand.name) ??
      (scope.find(operand)?.type.kind === 'ROW' ? undefined : scope.column(node, operand.name))
    );
  }

  private unary({ operator, operand, at }: ExpressionOf<'unary'>): Value {
    // The sign is part of the literal: 2147483648 is a BIGINT, but -2147483648 is an INT.
    if (operator === '-' && operand.kind === 'literal' && operand.type === 'number') {
      return literal({ ...operand, text: `-${operand.text}`, at });
    }
    const value = this.compile(operand);
    if (operator === '+') return expectNumber(value, operator);
    return operator === '-' ? negation(this.frame, value) : not(this.frame, value);
  }

  private binary(node: ExpressionOf<'binary'>): Value {
    const { frame } = this;
    const [left, right] = [this.compile(node.left), this.compile(node.right)];
    switch (node.operator) {
      case '+':
      case '-':
      case '*':
      case '/':
      case '%':
        return arithmetic(frame, node.operator, left, right);
      case '||':
        return concatenation(frame, [left, right], node.operator);
      case 'IS DISTINCT FROM':
        return isDistinct(frame, left, right);
      default:
        return comparison(frame, node.operator, left, right, node.at);
    }
  }

  private case({ branches, otherwise }: ExpressionOf<'case'>, operand?: Value): Value {
    const { frame, compile } = this;
    const compiled = branches.map(({ when, then }) => {
      if (!operand && when.length > 1)
        throw errorAt(when[1].at, { reason: 'WHEN takes one condition', fix: 'Join them with OR.' });
      return { when: operand ? isIn(frame, operand, when.map(compile)) : compile(when[0]), then: compile(then) };
    });
    return choice(frame, 'CASE', compiled, otherwise ? compile(otherwise) : nullValue);
  }
}
