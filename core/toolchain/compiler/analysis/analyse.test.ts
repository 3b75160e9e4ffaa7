import { describe, expect, test } from 'vitest';
import { marked, optionsWith } from '../testing/check';
import { analyse } from './analyse';

const SHAPES = `/** A place on the screen. */
typedef struct point {
  int x; // from the left
  union { int y; unsigned row : 4; };
} Point;

// The distance from the corner,
// in pixels.
int distance(const Point *from);
#define LIMIT(n) ((n) * 2) /* twice over */
`;

function at(source) {
  const { text, line, column } = marked(`#include "shapes.h"\n${source}`);
  const analysis = analyse({ name: 'main.c', text }, optionsWith({ 'shapes.h': SHAPES }));
  const cursor = { file: 'main.c', line, column };
  return { analysis, symbol: analysis.describe(cursor), names: analysis.complete(cursor).map(({ name }) => name) };
}

describe('hover and definition', () => {
  test('a function from a header', () => {
    expect(at('int f(void) { return dis§tance(0); }').symbol).toEqual({
      name: 'distance',
      kind: 'function',
      declaration: 'int distance(const Point *from)',
      documentation: 'The distance from the corner,\nin pixels.',
      at: { file: 'shapes.h', line: 9, column: 5, endColumn: 13 },
      definedElsewhere: true,
    });
  });

  test('a function that is defined further down', () => {
    const { symbol, analysis } = at(
      'static int f(void) { return §distance(0); }\nint distance(const Point *p) { return 0; }',
    );
    expect(symbol).toMatchObject({ at: { file: 'main.c', line: 3 }, definedElsewhere: false });
    expect(analysis.definitions.map(({ name }) => name)).toEqual(['distance']);
  });

  test.each([
    ['int f(Point p) { return p.§x; }', { kind: 'member', declaration: 'int x', documentation: 'from the left' }],
    ['Point p = {.ro§w = 1};', { declaration: 'unsigned int row : 4' }],
    ['§Point p;', { kind: 'type', documentation: 'A place on the screen.' }],
    ['int a = §LIMIT(1);', { declaration: '#define LIMIT(n) ((n) * 2)', documentation: 'twice over' }],
    ['int n; int f(char n) { return LIMIT(§n); }', { kind: 'parameter', declaration: 'char n' }],
    ['enum { A = 4, B }; int (*table[§B])(int);', { declaration: 'B = 5' }],
    ['int (*§table[2])(int);', { declaration: 'int (*table[2])(int)' }],
    ['void f(void) { goto §end;\nend: ; }', { kind: 'label', at: { line: 3 } }],
    ['#include <st§dio.h>', { kind: 'file', at: { file: 'stdio.h', line: 1 } }],
    ['void f(int n) { if (§n + ', { declaration: 'int n' }],
  ])('%j', (source, expected) => expect(at(source).symbol).toMatchObject(expected));
});

describe('completion', () => {
  test.each([
    'void f(Point *p) { p->§ }',
    'void f(Point *p) { if (p[1].r§',
    'Point g(void); void f(void) { int n = g().§\n return; }',
    'void f(Point *p) { distance(LIMIT(p->§)); }',
    'Point p = { .§ };',
  ])('members in %j', (source) => expect(at(source).names).toEqual(['x', 'y', 'row']));

  test('names that are in scope, macros and keywords', () => {
    const { names } = at('void f(int given) { { int inner; } for (int i = 0;;) { int before; §\n int after; } }');
    expect(names).toEqual(expect.arrayContaining(['given', 'i', 'before', 'f', 'distance', 'Point', 'LIMIT', 'while']));
    for (const hidden of ['inner', 'after', 'from', '__GNUC__']) expect(names).not.toContain(hidden);
  });

  test('in a function that is not closed yet', () => {
    expect(at('void f(void) {\n int count = 1;\n co§').names).toContain('count');
  });

  test('tags, directives and headers', () => {
    expect(at('struct §').names).toEqual(['point']);
    expect(at('#in§').names).toContain('include');
    expect(at('#include <§').names).toContain('mmc2001.h');
  });
});
