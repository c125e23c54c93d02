import { indexOf } from '../support/repository.js';

const usesIn = (code: string) => indexOf({ 'm.py': code })('usesOf', { word: 'word' });

test.each([
  ['a.word', 'member read'],
  ['a.word()', 'member call'],
  ['a.word = 1', 'member write'],
  ['a.word += 1', 'member write'],
  ['b, a.word = pair', 'member write'],
  ['if c: a.word = 1', 'member write'],
  ['for c in d: a.word = 1', 'member write'],
  ['del a.word["k"]', 'member write-item'],
  ['a.word["k"] = 1', 'member write-item'],
  ['b[a.word] = 1', 'member read'],
  ['b: word = 1', 'name read'],
  ['f(word=1)', 'keyword read'],
  ['def word(): pass', 'definition call'],
  ['from a import word', 'import read'],
  ['kind is not word', 'name compare'],
  ['kind in (int, word[int])', 'name compare'],
  ['for each in word: pass', 'name read'],
  ['table = {word[int]: 1}', 'name compare'],
  ['table = {1: word}', 'name read'],
  ['b = word | "Later"', 'name join-text'],
  ['b == "a.word"', 'string compare'],
  ['f"{a.word}"', 'member read'],
  ['"""word"""\n# word\nwords = 1', ''],
])('%j is a use of this kind: %s', (code, expected) => {
  expect(
    usesIn(code)
      .map(({ kind, action }) => `${kind} ${action}`)
      .join(),
  ).toBe(expected);
});

test('a use tells what stands around it', () => {
  expect(usesIn('import lib as l\n\nl.check(l.part.word.get("key"))')).toEqual([
    {
      place: { path: 'm.py', line: 3 },
      kind: 'member',
      action: 'read',
      name: 'lib.part.word',
      owner: 'l.part',
      next: 'get',
      key: 'key',
      passedTo: 'lib.check',
    },
  ]);
});
