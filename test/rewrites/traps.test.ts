import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { families, rewrites } from '../../rewrites/registry.js';
import { createCleaner } from '../../src/engine/cleaner.js';
import { folderWith } from '../support/files.js';
import { needs } from '../support/needs.js';
import { findPython, runPython } from '../support/python.js';

// Model-written programs that a careless rewrite breaks. Closing `# gone:` and `# kept:` lines say
// what must leave the code above them and what must stay.
const cleaner = createCleaner(rewrites, { python: '3.11', libraries: {} }, families);
const python = findPython('3.11');

describe.each(readdirSync('test/traps'))('%s', (name) => {
  const input = readFileSync(join('test/traps', name));
  const cleaned = () => cleaner.clean(input, { path: name });

  test('is cleaned as its closing lines say, once and for all', () => {
    const { output = input, skipped } = cleaned();
    const text = Buffer.from(output).toString('latin1');
    const code = text.replace(/^# (gone|kept): .*/gm, '');
    expect(skipped).toBeUndefined();
    for (const [, kind, fragment] of input.toString('latin1').matchAll(/^# (gone|kept): (.*)/gm)) {
      expect({ fragment, isPresent: code.includes(fragment!) }).toEqual({
        fragment,
        isPresent: kind === 'kept',
      });
    }
    expect(cleaner.clean(output, { path: name }).output).toBeUndefined();
  });

  needs('Python 3.11', python)('prints the same afterwards', () => {
    const [before, after] = [input, cleaned().output ?? input].map((bytes) =>
      runPython(python!, [name], { cwd: folderWith({ [name]: bytes }) }),
    );
    expect(before!.status).toBe(0);
    expect(after).toMatchObject({ status: 0, stdout: before!.stdout });
  });
});
