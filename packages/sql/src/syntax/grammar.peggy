// The syntax of job files. The nodes are described in ast.ts.
//
// - A name in capitals is a keyword; generate.mjs writes its rule.
// - Every token takes the white space after it, so a failure points at the start of a token.
// - No two alternatives may both reach an Expression on the same text, or nested input takes exponential time.
//   That is what the guards in Call, FunctionName and ColumnReference are for.
// - A lookahead that fails leaves no mark, so one that can end the parse stands in a rule with a description.
// - What rowcast leaves out is not here: syntax-error.ts names it from the place where parsing fails.

{{
import { columnList, createTable, optionsOf } from './table-elements.js';
import { tooDeep, maxDepth } from './nesting.js';
import { readType, unescapeUnicode } from './terminals.js';
}}

{
  const here = () => ({ source: options.source, offset: offset() });
  const not = (operand, at) => ({ kind: 'unary', operator: 'NOT', operand, at });
  const applyAll = (first, steps) => steps.reduce((inner, step) => step(inner), first);
  const binary = ({ operator, at }, right) => (left) => ({ kind: 'binary', operator, left, right, at });
  const logic = (operator, operands) =>
    operands.length === 1 ? operands[0] : { kind: 'logic', operator, operands, at: operands[0].at };
  let depth = 0;
  let parsedType;
}

Script = _ Semicolon* @(@Statement (Semicolon+ / End))* End
ColumnsAlone = _ elements:TableElements End { return columnList(elements); }
ExpressionAlone = _ @Expression End

Statement = CreateTable / CreateFunction / Insert / Select / DropTable / Setting / Use

// Tables and functions

CreateTable
  = CREATE TEMPORARY? TABLE ifNotExists:IfNotExists path:Path
    elements:(Open @TableElements? Close)? Comment? pairs:(WITH @Options)
    { return createTable({ path, ifNotExists, elements: elements ?? [], pairs, at: path.at(-1).at }); }

TableElements = TableElement|1.., Comma|
TableElement = KeyConstraint / Watermark / Column

KeyConstraint
  = ConstraintName? PRIMARY KEY columns:Names (NOT ENFORCED)? { return { kind: 'key', columns, at: here() }; }

ConstraintName = CONSTRAINT Name &PRIMARY

Watermark = WATERMARK FOR Path AS Expression { return { kind: 'watermark', at: here() }; }

Column = name:ColumnName body:(ComputedColumn / !AS @TypedColumn) Comment? { return { ...name, ...body }; }

ColumnName "a column's name" = !(PRIMARY KEY / WATERMARK FOR / CONSTRAINT Name (PRIMARY / UNIQUE) / UNIQUE Open) @Name

ComputedColumn = AS expression:Expression { return { kind: 'computed', expression, text: text().slice(2) }; }

TypedColumn
  = type:Type METADATA key:(FROM @String)? virtual:VIRTUAL? { return { kind: 'metadata', type, key, virtual: !!virtual }; }
  / type:Type key:(ConstraintName? PRIMARY KEY (NOT ENFORCED)?)? { return { kind: 'physical', type, isKey: !!key }; }

Type = &{ return (parsedType = readType(here())); } (&{ return offset() < parsedType.end; } .)+ _ { return parsedType.type; }

Comment = COMMENT String
IfNotExists = found:(IF NOT EXISTS)? { return !!found; }

Options = Open @(@Option|1.., Comma| Comma?)? Close
Option = key:OptionKey Equals value:OptionValue { return [key, value]; }
OptionKey "an option's key in single quotes" = String
OptionValue "a value in single quotes" = String

CreateFunction
  = CREATE (TEMPORARY SYSTEM?)? FUNCTION ifNotExists:IfNotExists path:Path AS module:String (LANGUAGE JAVASCRIPT)?
    { return { kind: 'create-function', ...path.at(-1), module, ifNotExists, notices: [] }; }

DropTable = DROP TEMPORARY? TABLE (IF EXISTS)? path:Path { return { kind: 'drop-table', path, at: here() }; }

Setting
  = SET key:$[a-z0-9._-]i+ _ Equals [^;\r\n]* _ { return { kind: 'setting', command: 'SET', key, at: here() }; }
  / SET pair:Option? { return { kind: 'setting', command: 'SET', key: pair?.[0], at: here() }; }
  / RESET key:String? { return { kind: 'setting', command: 'RESET', key: key ?? undefined, at: here() }; }

Use = USE (CATALOG Name / Path) { return { kind: 'setting', command: 'USE', at: here() }; }

// Queries

Insert
  = INSERT mode:(INTO / OVERWRITE) sink:TableReference columns:(!(Open SELECT) @Names)? query:(Select / Open @Select Close)
    { return { ...query, sink, sinkColumns: columns ?? undefined, overwrite: mode === 'OVERWRITE', at: here() }; }

Select
  = SELECT items:SelectItem|1.., Comma| FROM source:TableReference alias:Alias? joins:Join*
    where:(WHERE @Expression)? limit:(LIMIT @Count)?
    {
      const clauses = { items, alias: alias ?? undefined, joins, where: where ?? undefined, limit: limit ?? undefined };
      return { kind: 'query', source, ...clauses, overwrite: false, notices: [], at: here() };
    }

SelectItem
  = &((Name Dot)* Star) path:(@Name Dot)* Star { return { kind: 'star', path, at: here() }; }
  / expression:Expression alias:Alias? { return { kind: 'expression', expression, alias: alias ?? undefined }; }

Alias = AS @NameAfterAs / !Reserved !ClauseWord @Name
NameAfterAs "a name" = !FROM @Name

TableReference = path:TablePath pairs:Hint? { return { ...path.at(-1), options: optionsOf(pairs) }; }
TablePath "a table's name" = !(TABLE Open) @Path

Hint = HintStart OPTIONS @Options HintEnd

Join
  = (Comma / CROSS JOIN) joined:Joined { return { ...joined, outer: false }; }
  / outer:(LEFT OUTER? { return true; } / INNER? { return false; }) JOIN joined:Joined ON condition:Expression
    { return { ...joined, outer, condition }; }

Joined
  = rows:(Unnest / Lateral) names:(alias:Alias columns:Names? { return { alias, columns: columns ?? undefined }; })?
    { return { rows, ...names }; }

Unnest
  = LATERAL? UNNEST Open collection:Expression Close ordinality:(WITH ORDINALITY)?
    { return { kind: 'unnest', collection, ordinality: !!ordinality, at: here() }; }

Lateral = LATERAL TABLE Open @Call Close

// Expressions, from the loosest binding to the tightest

Expression = Enter expression:Disjunction? Leave &{ return expression; } { return expression; }
Enter = &{ if (++depth > maxDepth) throw tooDeep(here()); return true; }
Leave = &{ depth--; return true; }
Expressions = Expression|1.., Comma|

Disjunction = operands:Conjunction|1.., Or| { return logic('OR', operands); }
Conjunction = operands:Negation|1.., And| { return logic('AND', operands); }

Negation = places:PrefixNot* operand:Predicate { return places.reduceRight(not, operand); }

Predicate = first:Sum steps:(Comparison / &PredicateStart @(Is / Membership))* { return applyAll(first, steps); }

Comparison = operator:ComparisonOperator right:Sum { return binary(operator, right); }

Is
  = IS negated:NOT? test:(NULL / TRUE / FALSE / UNKNOWN)
    {
      const at = here();
      const is = (operand) => ({ kind: 'is', test, operand, at });
      return negated ? (operand) => not(is(operand), at) : is;
    }
  / IS negated:NOT? DISTINCT FROM right:Sum
    {
      const at = here();
      const is = binary({ operator: 'IS DISTINCT FROM', at }, right);
      return negated ? (operand) => not(is(operand), at) : is;
    }

Membership
  = negated:NOT? test:(In / Between / Like)
    {
      const at = here();
      return (operand) => (negated ? not({ ...test, operand, at }, at) : { ...test, operand, at });
    }

In = IN Open list:Expressions Close { return { kind: 'in', list }; }
Between = BETWEEN low:Sum AND high:Sum { return { kind: 'between', low, high }; }
Like = LIKE pattern:Sum escape:(ESCAPE @String)? { return { kind: 'like', pattern, escape: escape ?? undefined }; }

Sum = first:Product steps:(operator:SumOperator right:Product { return binary(operator, right); })*
  { return applyAll(first, steps); }

Product = first:Signed steps:(operator:ProductOperator right:Signed { return binary(operator, right); })*
  { return applyAll(first, steps); }

Signed
  = signs:Sign* operand:Access
    { return signs.reduceRight((inner, sign) => ({ kind: 'unary', ...sign, operand: inner }), operand); }

Access = first:Primary steps:(FieldStep / IndexStep)* { return applyAll(first, steps); }
FieldStep = Dot field:Name { return (operand) => ({ kind: 'field', operand, ...field }); }
IndexStep
  = IndexStart index:Expression CloseBracket { const at = here(); return (operand) => ({ kind: 'index', operand, index, at }); }

Primary
  = &PrimaryStart @(Literal / Interval / Parenthesised / Case / Cast / Collection / Call / ColumnReference)

PrimaryStart "an expression" = [0-9'(`] / "." [0-9] / NULL / TRUE / FALSE / CASE / !Reserved WordStart

Literal
  = value:(
      text:Number { return { type: 'number', text }; }
    / text:String { return { type: 'string', text }; }
    / text:(TRUE / FALSE) { return { type: 'boolean', text }; }
    / text:NULL { return { type: 'null', text }; }
    / &("x"i "'") . text:String { return { type: 'bytes', text }; }
    / &((DATE / TIMESTAMP / TIME) "'") type:(DATE / TIMESTAMP / TIME) text:String { return { type, text }; }
    )
    { return { kind: 'literal', ...value, at: here() }; }

Interval = &(INTERVAL "'") INTERVAL String IntervalUnit (TO IntervalUnit)? { return { kind: 'interval', at: here() }; }
IntervalUnit = Word _ (Open Count Close)?

Parenthesised
  = Open items:Expressions Close { return items.length === 1 ? items[0] : { kind: 'row', items, at: here() }; }

Case
  = CASE operand:Expression? branches:(WHEN when:Expressions THEN then:Expression { return { when, then }; })+
    otherwise:(ELSE @Expression)? END
    { return { kind: 'case', operand: operand ?? undefined, branches, otherwise: otherwise ?? undefined, at: here() }; }

CastStart = @(CAST / TRY_CAST) Open
Cast
  = word:CastStart operand:Expression AS type:Type Close
    { return { kind: 'cast', operand, type, orNull: word === 'TRY_CAST', at: here() }; }

CollectionStart = (ARRAY / MAP) "[" / ROW "("
Collection
  = &CollectionStart
    @( word:(ARRAY / MAP) IndexStart items:Expressions CloseBracket { return { kind: word.toLowerCase(), items, at: here() }; }
     / ROW Open items:Expressions Close { return { kind: 'row', items, at: here() }; }
     )

Call
  = &(COUNT Open Star) name:Name Open Star Close { return { kind: 'call', ...name, items: [] }; }
  / &(SUBSTRING Open) name:Name Open text:Expression bounds:SubstringBounds? Close
    { return { kind: 'call', ...name, items: [text, ...(bounds ?? [])] }; }
  / !(SUBSTRING Open) name:FunctionName Open items:Expressions? Close { return { kind: 'call', ...name, items: items ?? [] }; }

SubstringBounds
  = Comma @Expressions
  / FROM start:Expression length:(FOR @Expression)? { return length ? [start, length] : [start]; }

FunctionName "a function's name" = !Reserved !CastStart !CollectionStart @Name &"("

ColumnReference = !Reserved !CollectionStart name:Name !"(" { return { kind: 'column', ...name }; }

// Names

Path = Name|1..3, Dot|
Names = Open @Name|1.., Comma| Close

Name "a name" = name:(Word / QuotedName) _ { return { name, at: here() }; }
QuotedName = "`" body:$([^`]+ / "``")* "`" { return body.replaceAll('``', '`'); }
Word = $(WordStart WordPart*)
WordStart = [\p{L}_$]
WordPart = [\p{L}\p{M}\p{N}_$]

// Every other keyword may name a column without backticks.
Reserved = SELECT / DISTINCT / FROM / WHERE / AS / AND / OR / NOT / NULL / TRUE / FALSE / CASE / WHEN / THEN / ELSE

// These may be an alias only after AS, since they may also begin whatever comes next.
ClauseWord
  = LIMIT / JOIN / CROSS / INNER / LEFT / RIGHT / FULL / NATURAL / ON / WITH / FOR / GROUP / ORDER / HAVING / WINDOW / OVER
  / UNION / INTERSECT / EXCEPT / OFFSET / FETCH / QUALIFY / MATCH_RECOGNIZE / TABLESAMPLE / CREATE / INSERT / PredicateStart

// Tokens

String "a string"
  = @Quoted _
  / "U&"i body:Quoted _ { return unescapeUnicode(body, here()); }

Quoted = "'" body:$([^']+ / "''")* "'" { return body.replaceAll("''", "'"); }

Number "a number" = @$(([0-9]+ ("." [0-9]*)? / "." [0-9]+) ("e"i [+-]? [0-9]+)?) !WordPart _
Count "a whole number" = digits:$[0-9]+ !WordPart _ { return Number(digits); }

Or "an operator" = OR
And "an operator" = AND
PredicateStart "an operator" = IS / NOT / IN / BETWEEN / LIKE
PrefixNot "an expression" = NOT { return here(); }
Sign "an expression" = operator:[+-] _ { return { operator, at: here() }; }

ComparisonOperator "an operator"
  = operator:("<=" / ">=" / "<>" / "!=" { return '<>'; } / [=<>]) _ { return { operator, at: here() }; }
SumOperator "an operator" = operator:[+-] _ { return { operator, at: here() }; }
ProductOperator "an operator" = !"/*" operator:([*/%] / "||") _ { return { operator, at: here() }; }
IndexStart "an operator" = "[" _
Dot "an operator" = "." _

CloseBracket '"]"' = "]" _
Open '"("' = "(" _
Close '")"' = ")" _
Comma '","' = "," _
Semicolon '";"' = ";" _
Equals '"="' = "=" _
Star '"*"' = "*" _
HintStart "a hint" = "/*+" _
HintEnd '"*/"' = "*/" _
End "the end" = !.

_ "white space" = ([ \t\r\n\f\v\u2028\u2029\ufeff\p{Zs}]+ / "--" [^\r\n]* / !OptionsHint "/*" (!"*/" .)* "*/")*

// Other hints tune Flink's planner and change no result, so they pass as comments.
OptionsHint = "/*+" (!"*/" !"OPTIONS"i .)* "OPTIONS"i
