// V8 treats a module's variables and functions as ones that may change, and esbuild turns `const` into `var`. Inside a
// function it sees that they never do, and compiles tables and helpers in as constants. Decoders gain up to a tenth.
import ts from 'typescript';

/** Moves a bundled module's statements into a function, which takes the named imports and returns the exports. */
export function inFunctionScope(text) {
  const { statements, endOfFileToken } = ts.createSourceFile('bundle.js', text, ts.ScriptTarget.Latest);
  const imports = statements.filter(ts.isImportDeclaration);
  const exports = statements.filter(ts.isExportDeclaration);
  const body = statements.filter((statement) => !imports.includes(statement) && !exports.includes(statement));
  const textOf = (nodes) => nodes.map(({ pos, end }) => text.slice(pos, end)).join('');

  const given = imports.flatMap(({ importClause }) => importClause?.namedBindings?.elements ?? []);
  const parameters = given.map(({ name }) => name.text).join(', ');
  const exported = exports.flatMap(({ exportClause }) => exportClause.elements);
  const locals = new Set(exported.map(({ propertyName, name }) => (propertyName ?? name).text));
  const results = [...locals].filter((local) => !given.some(({ name }) => name.text === local)).join(', ');
  return `${textOf(imports)}

const { ${results} } = (function (${parameters}) {${textOf(body)}
return { ${results} };
})(${parameters});
${textOf([...exports, endOfFileToken])}`;
}
