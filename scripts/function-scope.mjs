// V8 treats a module's variables, functions and imports as ones that may change. Inside a function it sees that they
// never do, and compiles tables and helpers in as constants. No setting of the bundler gives that for an ES module.
import fs from 'node:fs';
import ts from 'typescript';

/**
 * Wraps a bundled module's statements in a function, which takes the named imports and returns the exports. The
 * statements keep their columns and their distances, so the source map only has to start some lines later.
 */
export function moveIntoFunctionScope(file) {
  const text = fs.readFileSync(file, 'utf8');
  const { statements, endOfFileToken } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const imports = statements.filter(ts.isImportDeclaration);
  const exports = statements.filter(ts.isExportDeclaration);
  const textOf = ({ pos, end }) => text.slice(pos, end);
  const body = statements.map((statement) =>
    imports.includes(statement) || exports.includes(statement)
      ? textOf(statement).replace(/[^\n]/g, '')
      : textOf(statement),
  );

  const given = imports.flatMap(({ importClause }) => importClause?.namedBindings?.elements ?? []);
  const parameters = given.map(({ name }) => name.text).join(', ');
  const exported = exports.flatMap(({ exportClause, moduleSpecifier }) =>
    moduleSpecifier ? [] : exportClause.elements,
  );
  const locals = new Set(exported.map(({ propertyName, name }) => (propertyName ?? name).text));
  const results = [...locals].filter((local) => !given.some(({ name }) => name.text === local)).join(', ');
  const head = `${imports.map(textOf).join('')}\nconst { ${results} } = (function (${parameters}) {\n`;
  const tail = `\nreturn { ${results} };\n})(${parameters});\n${[...exports, endOfFileToken].map(textOf).join('')}`;
  fs.writeFileSync(file, head + body.join('') + tail);

  // In a source map, a semicolon ends a line of the bundle.
  const map = JSON.parse(fs.readFileSync(`${file}.map`, 'utf8'));
  const addedLines = ';'.repeat(head.split('\n').length - 1);
  fs.writeFileSync(`${file}.map`, JSON.stringify({ ...map, mappings: addedLines + map.mappings }));
}
