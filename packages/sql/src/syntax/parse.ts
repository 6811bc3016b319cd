import { quote } from '@rowcast/core';
import type { CreateFunctionStatement, Expression, Name, QueryStatement, Statement } from './ast.js';
import { parse } from './grammar.generated.js';
import { errorAt, type Span } from './span.js';
import { syntaxError } from './syntax-error.js';
import type { ColumnList, ParsedCreateTable } from './table-elements.js';

interface Setting {
  readonly kind: 'setting';
  readonly command: 'SET' | 'RESET' | 'USE';
  readonly key?: string;
  readonly at: Span;
}

interface DropTable {
  readonly kind: 'drop-table';
  readonly path: readonly Name[];
  readonly at: Span;
}

interface StartRules {
  Script: (ParsedCreateTable | CreateFunctionStatement | QueryStatement | Setting | DropTable)[];
  ColumnsAlone: ColumnList;
  ExpressionAlone: Expression;
}

interface PeggyError {
  readonly expected?: readonly { readonly description?: string }[];
  readonly location: { readonly start: { readonly offset: number } };
}

function parseFrom<Rule extends keyof StartRules>(startRule: Rule, text: string, file?: string): StartRules[Rule] {
  const source = { text: text.replace(/^\ufeff/, ''), file };
  try {
    return parse(source.text, { startRule, source }) as StartRules[Rule];
  } catch (error) {
    const { expected, location } = error as PeggyError;
    if (!expected) throw error;
    const descriptions = new Set(expected.flatMap(({ description }) => description ?? []));
    descriptions.delete('white space');
    throw syntaxError({ source, offset: location.start.offset }, [...descriptions]);
  }
}

function settingNotice({ command, key }: Setting): string {
  if (command === 'USE') return 'USE is ignored, as rowcast has no catalogs.';
  const setting = key === undefined ? command : `${command} ${quote(key)}`;
  return key === 'table.local-time-zone'
    ? `${setting} is ignored: queries work in UTC, and formats have a 'time-zone' option.`
    : `${setting} is ignored, as it configures Flink.`;
}

const fullName = (path: readonly Name[]): string => path.map(({ name }) => name).join('.');

/** Reads the statements of a job. `file` is only named in errors. */
export function parseScript(text: string, file?: string): Statement[] {
  const declared = new Map<string, string>();
  return parseFrom('Script', text, file).map((statement): Statement => {
    const { at } = statement;
    switch (statement.kind) {
      case 'setting':
        return { kind: 'ignored', notices: [settingNotice(statement)], at };
      case 'drop-table':
        // Scripts start with this to clear a catalog, and a job starts with none.
        if (!declared.has(statement.path.at(-1)!.name)) return { kind: 'ignored', notices: [], at };
        throw errorAt(at, {
          reason: 'DROP TABLE is not supported for a table of this job',
          fix: 'Give the next table another name.',
        });
      case 'create-table': {
        const { path, ...created } = statement;
        const earlier = declared.get(created.table.name) ?? fullName(path);
        if (earlier !== fullName(path)) {
          const reason = `${quote(earlier)} and ${quote(fullName(path))} are one name, as rowcast has no databases`;
          throw errorAt(at, { reason, fix: 'Rename one of the tables.' });
        }
        declared.set(created.table.name, earlier);
        return created;
      }
      default:
        return statement;
    }
  });
}

/** Reads what would stand between the brackets of CREATE TABLE. */
export function parseColumns(text: string): ColumnList {
  return parseFrom('ColumnsAlone', text);
}

export function parseExpression(text: string): Expression {
  return parseFrom('ExpressionAlone', text);
}
