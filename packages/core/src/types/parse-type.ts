import { suggest } from '../nearest.js';
import { quote } from '../text.js';
import type { DataType, Field, SimpleType, SizedType, TimeType } from './data-type.js';
import { type FailAt, keywordOf, type Token, TokenReader } from './token-reader.js';

const maxDepth = 1000;
const maxLength = 2 ** 31 - 1;

const otherSpellings: ReadonlyMap<string, string> = new Map(
  Object.entries({
    BYTE: 'TINYINT',
    SHORT: 'SMALLINT',
    INTEGER: 'INT',
    LONG: 'BIGINT',
    REAL: 'FLOAT',
    DEC: 'DECIMAL',
    NUMERIC: 'DECIMAL',
    CHARACTER: 'CHAR',
    SQL_DATE: 'DATE',
    SQL_TIME: 'TIME',
    SQL_TIMESTAMP: 'TIMESTAMP',
    OBJECT_ARRAY: 'ARRAY',
  }),
);

const typeNames = (
  'BOOLEAN TINYINT SMALLINT INT BIGINT FLOAT DOUBLE DECIMAL CHAR VARCHAR STRING BINARY VARBINARY BYTES ' +
  'DATE TIME TIMESTAMP TIMESTAMP_LTZ ARRAY MAP MULTISET ROW NULL'
).split(' ');
const unsupportedNames = new Set(['INTERVAL', 'RAW', 'POJO', 'ANY', 'VARIANT', 'STRUCTURED']);
/** What may follow a type's name. Anything else after the first word of a field shows that word to be its name. */
const typeContinuations = new Set([',', '>', ')', '(', '<', 'NOT', 'WITH', 'WITHOUT', 'PRECISION', 'VARYING']);

/** Reads Flink's data types. Core has its own parser so that a format and core are enough to name a schema. */
export class TypeParser {
  private depth = 0;

  /** In a `legacy` type string, a bare DECIMAL has room for a fraction. In SQL it has none. */
  constructor(
    private readonly tokens: TokenReader,
    private readonly legacy = false,
  ) {}

  type(): DataType {
    const { tokens, depth } = this;
    this.descend();
    let type = this.withNullability(this.baseType());
    for (;;) {
      const kind = tokens.accept('ARRAY') ? 'ARRAY' : tokens.accept('MULTISET') ? 'MULTISET' : undefined;
      if (!kind) break;
      this.descend();
      type = this.withNullability({ kind, nullable: true, element: type });
    }
    this.depth = depth;
    return type;
  }

  private descend(): void {
    if (++this.depth > maxDepth) this.tokens.fail(this.tokens.peek(), `types nest deeper than ${maxDepth} levels`);
  }

  private withNullability(type: DataType): DataType {
    if (this.tokens.accept('NOT', 'NULL')) return { ...type, nullable: false };
    this.tokens.accept('NULL');
    return type;
  }

  private baseType(): DataType {
    const { tokens } = this;
    if (tokens.peek().kind !== 'word') tokens.unexpected('a type');
    const token = tokens.take();
    const name = typeNameOf(token);
    switch (name) {
      case 'DOUBLE':
        tokens.accept('PRECISION');
        return { kind: name, nullable: true };
      case 'DECIMAL':
        return this.decimal();
      case 'STRING':
      case 'BYTES':
        return { kind: name, nullable: true };
      case 'CHAR':
      case 'VARCHAR':
        return this.sized('STRING', name === 'CHAR' && !tokens.accept('VARYING'));
      case 'BINARY':
      case 'VARBINARY':
        return this.sized('BYTES', name === 'BINARY' && !tokens.accept('VARYING'));
      case 'TIME':
      case 'TIMESTAMP':
      case 'TIMESTAMP_LTZ':
        return this.time(name);
      case 'ARRAY':
      case 'MULTISET':
        return { kind: name, nullable: true, element: this.inBrackets(() => this.type()) };
      case 'PRIMITIVE_ARRAY': {
        const element = this.inBrackets(() => this.type());
        return element.kind === 'TINYINT'
          ? { kind: 'BYTES', nullable: true }
          : { kind: 'ARRAY', nullable: true, element };
      }
      case 'MAP':
        return this.inBrackets(() => {
          const key = this.type();
          tokens.expect(',');
          return { kind: name, nullable: true, key, value: this.type() };
        });
      case 'ROW':
        return { kind: name, nullable: true, fields: this.inBrackets((close) => this.fields(close)) };
      default:
        if (typeNames.includes(name)) return { kind: name as SimpleType['kind'], nullable: true };
        return tokens.fail(
          token,
          unsupportedNames.has(name) ? `the type ${name} is not supported` : `unknown type ${quote(token.text)}`,
          suggest(name, typeNames, 'Types'),
        );
    }
  }

  private decimal(): DataType {
    const { tokens } = this;
    let [precision, scale] = this.legacy ? [38, 18] : [10, 0];
    if (tokens.accept('(')) {
      precision = this.integer("a DECIMAL's precision", 1, 38);
      scale = tokens.accept(',') ? this.integer("this DECIMAL's scale", 0, precision) : 0;
      tokens.expect(')');
    }
    return { kind: 'DECIMAL', nullable: true, precision, scale };
  }

  private sized(kind: SizedType['kind'], fixed: boolean): DataType {
    const length = this.parameter('a length', 1, maxLength);
    if (fixed) return { kind, nullable: true, length: length ?? 1, fixed };
    return length === undefined || length === maxLength ? { kind, nullable: true } : { kind, nullable: true, length };
  }

  private time(kind: TimeType['kind']): DataType {
    const { tokens } = this;
    const precision = this.parameter("a time's precision", 0, 9) ?? (kind === 'TIME' ? 0 : 6);
    if (kind === 'TIMESTAMP' && tokens.accept('WITH', 'LOCAL', 'TIME', 'ZONE')) {
      return { kind: 'TIMESTAMP_LTZ', nullable: true, precision };
    }
    const next = tokens.peek();
    if (tokens.accept('WITH', 'TIME', 'ZONE')) {
      tokens.fail(next, 'WITH TIME ZONE is not supported', 'Use TIMESTAMP_LTZ, which reads any offset.');
    }
    if (kind !== 'TIMESTAMP_LTZ') tokens.accept('WITHOUT', 'TIME', 'ZONE');
    return { kind, nullable: true, precision };
  }

  private fields(close: string): Field[] {
    const { tokens } = this;
    const fields = new Map<string, Field>();
    if (keywordOf(tokens.peek()) === close) return [];
    do {
      const first = tokens.peek();
      const unnamed = isTypeName(first) && typeContinuations.has(keywordOf(tokens.peek(first)) ?? '');
      const name = unnamed ? `f${fields.size}` : tokens.takeName("a field's name");
      if (fields.has(name)) tokens.fail(first, `the field ${quote(name)} is declared twice`);
      fields.set(name, { name, type: this.type() });
      tokens.accept('COMMENT');
      if (tokens.peek().kind === 'string') tokens.take();
    } while (tokens.accept(','));
    return [...fields.values()];
  }

  private inBrackets<T>(read: (close: string) => T): T {
    const { tokens } = this;
    const close = tokens.accept('<') ? '>' : tokens.accept('(') ? ')' : tokens.unexpected('"<"');
    const content = read(close);
    tokens.expect(close);
    return content;
  }

  private parameter(what: string, min: number, max: number): number | undefined {
    if (!this.tokens.accept('(')) return undefined;
    const value = this.integer(what, min, max);
    this.tokens.expect(')');
    return value;
  }

  private integer(what: string, min: number, max: number): number {
    if (this.tokens.peek().kind !== 'number') this.tokens.unexpected(what);
    const token = this.tokens.take();
    const value = Number(token.text);
    if (value < min || value > max) this.tokens.fail(token, `${what} must be from ${min} to ${max}`);
    return value;
  }
}

function typeNameOf(token: Token): string {
  const name = keywordOf(token) ?? '';
  return otherSpellings.get(name) ?? name;
}

function isTypeName(token: Token): boolean {
  const name = typeNameOf(token);
  return typeNames.includes(name) || name === 'PRIMITIVE_ARRAY';
}

/** Reads the type that starts at `start` in a longer text, NOT NULL included, and says where it ends. */
export function parseTypeAt(text: string, start: number, failAt: FailAt): { type: DataType; end: number } {
  const tokens = new TokenReader(text, start, failAt);
  const type = new TypeParser(tokens).type();
  return { type, end: tokens.position };
}
