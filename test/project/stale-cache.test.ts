/** Whatever happens to the files between runs, a run with the cache gives what a cold one does. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { families, rewrites } from '../../rewrites/registry.js';
import { cleanProject } from '../../src/project/clean-project.js';
import { folderWith } from '../support/files.js';

const catalogue = {
  rewrites,
  families,
  workerFile: new URL('../../dist/clean-worker.cjs', import.meta.url),
};
const CONFIG = {
  '.github/pycleaner.yml': 'libraries: { pydantic: "2.9" }\n',
  'pyproject.toml': '[project]\nname = "shop"\nrequires-python = ">=3.11"\n',
};

/** These never change, so that all of their results depend on the other files alone. */
const STEADY = {
  'shop/views.py': 'from shop.models import load\n\ndef show():\n    return load().dict()\n',
  'shop/text.py':
    'import io\nfrom typing import List\n\ndef read(path) -> List[str]:\n    return io.open(path)\n',
  'shop/worker.py':
    'import logging\nlog = logging.getLogger()\n\ndef run():\n    log.warn("low")\n',
  'shop/starred.py': 'from shop.base import *\n\nclass Plain(object):\n    pass\n',
};

/** Each file has one of these contents, or is absent. */
const CHANGING = {
  'shop/__init__.py': ['', 'from .text import *\n'],
  'shop/base.py': [
    'from pydantic import BaseModel as Base\n',
    'class Base:\n    pass\n',
    'from pydantic import BaseModel as Base\nobject = Base\n',
    'def broken(:\n',
  ],
  'shop/base.pyi': ['from pydantic import BaseModel as Base\n'],
  'shop/models.py': [
    'from .base import Base\nclass Order(Base):\n    pass\ndef load() -> Order: ...\n',
    'from .base import Base\nclass Order(Base):\n    pass\ndef load():\n    return Order()\n',
    'def load():\n    return fetch()\n',
  ],
  'shop/secret.py': [
    'from shop.models import Order\nclass Secret(Order):\n    def dict(self): ...\n',
    '\n\nfrom shop.models import Order\nclass Secret(Order):\n    def dict(self): ...\n',
    'class Secret:\n    def dict(self): ...\n',
  ],
  'tests/test_shop.py': [
    'patch("shop.worker.log")\n',
    'from shop import List\n',
    'import shop.text\npatch("builtins.open")\n',
    'from shop import text\ntext.io\n',
  ],
  'guide.rst': ['>>> from shop.text import List\n', 'No examples.\n'],
  'old/pyproject.toml': [
    '[project]\nname = "old"\nrequires-python = ">=3.8"\n',
    '[project]\nname = "old"\nrequires-python = ">=3.12"\n',
  ],
  'old/main.py': ['import shop.text\n', 'import shop.worker\n'],
};

function seeded(seed: number) {
  let state = seed;
  return (count: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

test.each([1, 2, 3])(
  'a cached run equals a cold one after each edit, with seed %i',
  async (seed) => {
    const random = seeded(seed);
    const start = Object.fromEntries(
      Object.entries(CHANGING).map(([path, [first]]) => [path, first]),
    );
    const [root, cacheFolder] = [folderWith({ ...CONFIG, ...STEADY, ...start }), folderWith()];
    const paths = Object.keys(CHANGING);
    const outcomes = new Set<string>();
    for (let step = 0; step < 60; step++) {
      const path = paths[random(paths.length)];
      const content = CHANGING[path][random(CHANGING[path].length + 1)];
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (content === undefined) rmSync(join(root, path), { force: true });
      else writeFileSync(join(root, path), content);

      const cold = await cleanProject(root, { catalogue });
      const one = Object.keys(STEADY)[random(4)];
      const alone = await cleanProject(root, { catalogue, cacheFolder, paths: [one] });
      const cached = await cleanProject(root, { catalogue, cacheFolder });
      expect(JSON.stringify(cached)).toBe(JSON.stringify(cold));
      // One named file gets the same answers as it does in a whole run.
      expect(JSON.stringify(alone.files)).toBe(
        JSON.stringify(cold.files.filter((file) => file.path === one)),
      );
      outcomes.add(JSON.stringify(cold.files.filter((file) => file.path in STEADY)));
    }
    // Otherwise the edits would not have tested anything.
    expect(outcomes.size).toBeGreaterThan(5);
  },
  120_000,
);

test('an edit that changes no answer cleans no other file again', async () => {
  const root = folderWith({ ...CONFIG, ...STEADY, 'notes.py': 'size = 1\n' });
  const [cacheFolder, timings] = [folderWith(), {}];
  await cleanProject(root, { catalogue, cacheFolder });
  writeFileSync(join(root, 'notes.py'), 'size = 2\n');
  const report = await cleanProject(root, { catalogue, cacheFolder, timings });
  expect(report.files.map(({ path }) => path)).toContain('shop/text.py');
  expect(timings).toHaveProperty('lex');
  expect(timings).not.toHaveProperty('parse');
});
