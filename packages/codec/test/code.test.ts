import { afterEach, expect, test, vi } from 'vitest';
import { compile, fieldAccess, joinCode, js, newRow, objectLiteral, reference, variable } from '../src/index.js';

const run = (code) => compile({ name: 'test', generate: () => code });

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test.each(['"; throw 1; "', '`${x}`', '\\', '\n\u2028', '\ud800', -0, -1.5, NaN, -(2n ** 63n), null, true])(
  'the value %s stays a value',
  (value) => {
    expect(run(js`return ${value};`)).toBe(value);
  },
);

test('a negative number cannot fuse with an operator', () => {
  expect(run(js`return 1-${-1};`)).toBe(2);
});

test('functions and objects are passed by reference', () => {
  const object = {};
  expect(run(js`return ${(value) => [value]}(${reference(object, 'an object')});`)[0]).toBe(object);
  expect(() => js`${object}`).toThrow(/reference\(\)/);
});

test('variables are distinct and valid, whatever their hints', () => {
  const names = ['a', 'a', 'class', '1 x);', '', '東'].map(variable);
  const declarations = names.map((name, index) => js`const ${name} = ${index};`);
  expect(run(js`${declarations} return [${joinCode(names)}];`)).toEqual([0, 1, 2, 3, 4, 5]);
});

test('__proto__ and constructor are ordinary fields', () => {
  const row = run(js`return ${objectLiteral([['__proto__', js`{ polluted: 1 }`]])};`);
  expect(Object.keys(row)).toEqual(['__proto__']);
  expect(row.polluted).toBeUndefined();
  const get = run(js`return (row) => [${fieldAccess(js`row`, '__proto__')}, ${fieldAccess(js`row`, 'constructor')}];`);
  expect(get(row)).toEqual([{ polluted: 1 }, undefined]);
});

test.each([2, 500])('a row of %i fields is a plain object with each in its place', (width) => {
  const entries = Array.from({ length: width }, (_, index) => [`c${index}`, index]);
  const row = run(js`return ${newRow(entries.map(([key, value]) => [key, js`${value}`]))};`);
  expect(Object.entries(row)).toEqual(entries);
  expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
});

test('equal keys share code but no state', () => {
  const generate = vi.fn(() => js`let count = from; return () => count++;`);
  const first = compile({ name: 'counter', key: { a: 1, b: 2 }, state: { from: 0 }, generate });
  const second = compile({ name: 'counter', key: { b: 2, a: 1 }, state: { from: 10 }, generate });
  expect([first(), first(), second()]).toEqual([0, 1, 10]);
  expect(generate).toHaveBeenCalledTimes(1);
});

test('the cache forgets what has not been used for long', () => {
  const generate = vi.fn(() => js``);
  for (const key of [...Array(500).keys(), 499, 0]) compile({ name: 'bounded', key, generate });
  expect(generate).toHaveBeenCalledTimes(501);
});

test('ROWCAST_PRINT_CODE prints indented source', () => {
  vi.stubEnv('ROWCAST_PRINT_CODE', '1');
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  run(js`if (true) {
return ${'{'};
        }`);
  expect(write).toHaveBeenCalledWith(`"test";\n'use strict';\nif (true) {\n  return "{";\n}\n\n`);
});

test('code that does not compile is shown', () => {
  expect(() => run(js`return (;`)).toThrow(/does not compile[^]*return \(;/);
});

function printed(code, name = 'test') {
  vi.stubEnv('ROWCAST_PRINT_CODE', '1');
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const result = compile({ name, generate: () => code });
  return { result, source: write.mock.calls.map(([text]) => text).join('') };
}

test.each(['\u2028', '\u2029', '\u009b'])('%j reaches neither the code nor its heading as it is', (char) => {
  const text = `a${char}b`;
  const name = variable(text);
  const { result, source } = printed(
    js`const ${name} = ${objectLiteral([[text, js`${text}`]])}; return ${name};`,
    text,
  );
  expect(result).toEqual({ [text]: text });
  expect(source).not.toContain(char);
});

test.each(['secret', 'secret */ throw 1; /*', 'secret\u2028throw 1; //', 'secret\nthrow 1; //'])(
  'a template cannot put %j into a comment',
  (text) => {
    const { result, source } = printed(js`// ${text} ${variable(text)}
      /* it's ${js`${text}`} */ return /[/*]"/.test(${'/"'}) ? 4 / 2 /* ${text} */ : '//';`);
    expect(result).toBe(2);
    expect(source).not.toContain('secret');
  },
);

test('the heading of printed code is no comment', () => {
  expect(printed(js``, 'decoder of "a"\nthrow 1;').source).toMatch(/^"decoder of \\"a\\"\\nthrow 1;";\n/);
});

test.each(['http://a/*b*/', "'; throw 1; '"])('%j stays text, also between quotes of the template', (text) => {
  expect(run(js`return [${text}, '${text}']; // both`)).toEqual([text, `"${text}"`]);
});

test('a key of the state must be a name', () => {
  expect(() => compile({ name: 'test', state: { 'a /* b */': 1 }, generate: () => js`` })).toThrow(/no name/);
});
