import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hunksOf, withHunks } from '../../src/files/diff.js';
import { patchOf } from '../../src/report/patch.js';
import { folderWith } from '../support/files.js';

const anchor = (old: number, fresh: number) => ({
  causes: [],
  old: { start: old, end: old },
  new: { start: fresh, end: fresh },
});

test('we and git apply every patch exactly, whatever the bytes, the names and the anchors', () => {
  const piece = fc.constantFrom(
    'a\n',
    'a\n',
    'a\n',
    'b\n',
    'c\r\n',
    '\n',
    '\xe9\n',
    'd',
    '\r',
    '-- x\n',
  );
  const content = fc
    .array(piece, { maxLength: 40, size: 'max' })
    .map((pieces) => Buffer.from(pieces.join(''), 'latin1'));
  const name = fc.constantFrom('a.py', 'a b.py', 'é 語.py', 'q"\\.py', 'tab\t.py', 'line\n.py');
  const anchors = fc.array(fc.tuple(fc.nat(30), fc.nat(30)));
  const files = fc
    .sample(fc.tuple(name, content, content, anchors), { seed: 1, numRuns: 300 })
    .filter(([, input, output]) => !input.equals(output))
    .map(([name, input, output, anchors], index) => ({
      path: `${index}${name}`,
      input,
      output,
      changes: [],
      notices: [],
      importChanges: anchors.map((lines) => anchor(...lines)),
    }))
    .map((file) => ({ ...file, hunks: hunksOf(file.input, file.output, file) }));

  expect(
    files.filter(({ input, hunks, output }) => !output.equals(withHunks(input, hunks))),
  ).toEqual([]);
  const cwd = folderWith(Object.fromEntries(files.map(({ path, input }) => [path, input])));
  execFileSync('git', ['apply', '--whitespace=nowarn'], {
    cwd,
    input: Buffer.concat(files.map(patchOf)),
  });
  expect(files.filter(({ path, output }) => !readFileSync(join(cwd, path)).equals(output))).toEqual(
    [],
  );
});

test('20,000 changes among identical lines are each shown alone', () => {
  const [before, after] = ['old', 'new'].map((word) =>
    Buffer.from(`${word}\n${'same\n'.repeat(7)}`.repeat(20_000)),
  );
  const importChanges = Array.from({ length: 20_000 }, (_, index) =>
    anchor(index * 8 + 1, index * 8 + 1),
  );
  const hunks = Buffer.from(hunksOf(before!, after!, { changes: [], importChanges })).toString();
  expect([hunks.match(/^@@/gm)?.length, hunks.match(/^[-+]/gm)?.length]).toEqual([20_000, 40_000]);
});
