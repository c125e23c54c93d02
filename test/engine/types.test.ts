import { PythonFile } from '../../src/engine/api/file.js';
import { corpusOf } from '../../src/index/corpus.js';
import { createIndex } from '../../src/index/repository-index.js';
import { Libraries, type Returns } from '../../src/semantics/family.js';
import { Source } from '../../src/syntax/source.js';
import { lines } from '../support/clean.js';

const RETURNS: Returns = {
  'lib.load': 'lib.Table',
  'lib.Table.copy': 'lib.Table',
  'lib.Table.total': 'lib.Cell',
  'lib.Table.__op__': 'lib.Mask',
  'lib.Table.__iter__': 'lib.Row',
  'lib.Table.__iter1__': 'lib.Cell',
  'lib.Table.__call__': 'lib.View',
};

/** The class of the argument of each `show(...)`. */
function shown(code: string, returns: Returns = RETURNS) {
  const source = new Source(`import lib\n${code}\n`);
  const targets = { python: '3.11', libraries: {} };
  const families = [{ returns: [returns] }];
  const { ask } = createIndex(
    corpusOf(new Map([['module.py', Buffer.from(source.text)]])),
    families,
  );
  const file = new PythonFile(source, {
    path: 'module.py',
    targets,
    lineLength: 88,
    ask,
    libraries: new Libraries(families),
  });
  return source
    .nodesOfWord('show')
    .map((node) => file.typeOf(node.next!.children[0])?.classes[0]?.replace(/.*\./, ''));
}

test.each([
  [
    'the latest assignment',
    'x = f()\nshow(x)\nx = lib.load()\nshow(x)\nx = x.total()\nshow(x)',
    [undefined, 'Table', 'Cell'],
  ],
  ['the value before an assignment', 'x = lib.load()\nx = show(x)', ['Table']],
  [
    'a rebound parameter',
    'def f(x):\n  show(x)\n  x = lib.load()\n  show(x)',
    [undefined, 'Table'],
  ],
  [
    'a branch that may be skipped',
    'def f(x):\n  if c:\n    x = lib.load()\n    show(x)\n  show(x)',
    ['Table', undefined],
  ],
  ['a failed attempt', 'x = f()\ntry:\n  x = lib.load()\nexcept E:\n  show(x)', [undefined]],
  [
    'a later round of a loop',
    'x = lib.load()\nwhile show(x):\n  show(x)\n  x = f()',
    [undefined, undefined],
  ],
  [
    'a later round of an outer loop',
    'x = lib.load()\nfor a in b:\n  for c in d:\n    show(x)\n  x = f()',
    [undefined],
  ],
  ['a loop that binds anew', 'for a in b:\n  x = lib.load()\n  show(x)\n  x = f()', ['Table']],
  [
    'a loop that keeps the class',
    'x = lib.load()\nfor a in b:\n  x = x.copy()\n  show(x)\nshow(x)',
    ['Table', 'Table'],
  ],
  [
    'a loop that changes it',
    'x = lib.load()\nfor a in b:\n  y = x.copy()\n  x = y.total()\nshow(x)\nshow(y)',
    [undefined, undefined],
  ],
  [
    'a read that runs later',
    'x = lib.load()\ng = lambda: show(x)\nh = (show(x) for a in b)\nx = f()',
    [undefined, undefined],
  ],
  [
    'a binding from another function',
    'def g():\n  global x\n  x = f()\nx = lib.load()\nshow(x)',
    [undefined],
  ],
  ['a walrus that runs first', 'x = lib.load()\ny = show(x) if (x := f()) else 0', [undefined]],
  ['names that only feed each other', 'def f():\n  show(x)\nx = y\ny = x', [undefined]],
  [
    'loop targets',
    'for x in lib.load():\n  show(x)\nfor a, x in lib.load():\n  show(a), show(x)',
    ['Row', undefined, 'Cell'],
  ],
  [
    'operators and calls',
    'x = lib.load()\nshow(1 + x), show(x > 1), show(x()), show(1 > 2), show(1 / 2)',
    ['Mask', 'Mask', 'View', undefined, 'float'],
  ],
  [
    'optional annotations',
    'from typing import Optional\ndef f(a: Optional[lib.Table], b: lib.Table | None, c: str | None):\n  show(a), show(b), show(c)',
    ['Table', 'Table', undefined],
  ],
])('%s', (_, code, classes) => {
  expect(shown(code)).toEqual(classes);
});

test('a class is followed through a long run of assignments', () => {
  const steps = Array.from({ length: 40 }, () => lines('x = x.copy()', 'if c:', '  x = x.copy()'));
  expect(shown(`x = lib.load()\n${steps.join('')}show(x)`)).toEqual(['Table']);
});

test('a function may tell the class from the arguments', () => {
  const returns: Returns = ({ name, node, typeOf }) =>
    name === 'lib.same' ? typeOf(node.get('arguments')?.children[0])?.classes[0] : undefined;
  expect(shown('show(lib.same([])), show(lib.same(x))', returns)).toEqual(['list', undefined]);
});
