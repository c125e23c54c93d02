import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ResultCache } from '../../src/project/cache.js';
import { folderWith } from '../support/files.js';

const build = (text: string) => pathToFileURL(join(folderWith({ 'worker.js': text }), 'worker.js'));
const settings = {
  targets: { python: '3.9', libraries: {} },
  builtIn: ['a'],
  rules: [],
  unsafe: [],
  lineLength: 88,
};
const task = { settings, path: 'a.py', input: Buffer.from('x'), timed: false };
const result = { changes: [], importChanges: [], notices: [], packages: ['List'] };
const entries = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

test('the key covers all that a result depends on', () => {
  const cache = new ResultCache(folderWith(), build('1'));
  const variants = [
    {},
    { path: 'b.py' },
    { input: Buffer.from('y') },
    { keep: [{ rewrite: 'a', code: 'x' }] },
    { settings: { ...settings, lineLength: 79 } },
  ];
  const keys = [
    ...variants.map((variant) => cache.keyOf({ ...task, ...variant })),
    new ResultCache(folderWith(), build('2')).keyOf(task),
  ];
  expect(new Set(keys).size).toBe(keys.length);
  expect(new ResultCache(folderWith(), build('1')).keyOf(task)).toBe(keys[0]);
});

test('a damaged entry is a miss', () => {
  const folder = folderWith();
  const cache = new ResultCache(folder, build(''));
  const key = cache.keyOf(task);
  cache.set(key, result);
  expect(cache.get(key)).toEqual(result);
  const [file] = entries(folder);
  const good = readFileSync(file!, 'latin1');
  for (const bad of ['', good.slice(0, -3), good.replace('List', 'Dict')]) {
    writeFileSync(file!, bad, 'latin1');
    expect(cache.get(key)).toBeUndefined();
  }
});

test('a folder that cannot be made only means misses', async () => {
  const cache = new ResultCache(join(folderWith({ file: '' }), 'file'), build(''));
  cache.set(cache.keyOf(task), result);
  await cache.prune();
  expect(cache.get(cache.keyOf(task))).toBeUndefined();
});

test('it stays within its size', async () => {
  const folder = folderWith();
  const cache = new ResultCache(folder, build(''), 256 * 3 * 4096);
  for (let index = 0; index < 10; index++) cache.set(`00${index}`, result);
  await cache.prune();
  expect(entries(folder)).toHaveLength(3);
});

test('what earlier runs left counts towards its size', async () => {
  const folder = folderWith();
  for (let index = 0; index < 10; index++) {
    const cache = new ResultCache(folder, build(''), 256 * 3 * 4096);
    cache.set(`00${index}`, result);
    await cache.prune();
  }
  expect(entries(folder)).toHaveLength(3);
});
