import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pycleaner } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { needs } from '../support/needs.js';
import { readCase } from '../support/project-case.js';
import { runPython } from '../support/python.js';

// Model-written projects that a careless cleaning breaks or passes over.
const PROJECTS = 'test/projects';

interface Report {
  skipped: unknown[];
  files: { changes: unknown[]; notices: { message: string }[] }[];
}

function cleanInPlace(cwd: string, flags: string[]) {
  const { status, stdout, stderr } = pycleaner(
    ['clean', '.', '--write', '--format', 'json', '--no-cache', '--jobs', '1', ...flags],
    { cwd },
  );
  if (status !== 0) throw new Error(`Cleaning failed:\n${stderr}`);
  const { skipped, files }: Report = JSON.parse(stdout);
  expect(skipped).toEqual([]);
  return {
    changes: files.flatMap(({ changes }) => changes),
    messages: files.flatMap(({ notices }) => notices.map(({ message }) => message)),
  };
}

function outputOf(python: string, cwd: string, when: string) {
  const { status, stdout, stderr } = runPython(python, ['main.py'], { cwd });
  if (status !== 0) throw new Error(`main.py failed ${when} cleaning:\n${stdout}${stderr}`);
  return stdout;
}

for (const name of readdirSync(PROJECTS)) {
  const original = join(PROJECTS, name);
  const { requirement, interpreter, flags, gone, kept, notice } = readCase(original);

  needs(requirement, interpreter)(name, () => {
    const folder = folderWith();
    cpSync(original, folder, { recursive: true });
    const before = outputOf(interpreter!, folder, 'before');
    expect(before).toMatch(/\S/);

    const { changes, messages } = cleanInPlace(folder, flags);
    // An unchanged project needs neither a second run nor a second cleaning.
    if (changes.length > 0) {
      expect(outputOf(interpreter!, folder, 'after')).toBe(before);
      expect(cleanInPlace(folder, flags).changes).toEqual([]);
    }

    const read = (root: string, path: string) => readFileSync(join(root, path), 'utf8');
    for (const [path, texts] of Object.entries(gone)) {
      for (const text of texts) {
        expect(read(original, path)).toContain(text);
        expect(read(folder, path)).not.toContain(text);
      }
    }
    for (const [path, texts] of Object.entries(kept))
      for (const text of texts) expect(read(folder, path)).toContain(text);
    for (const text of notice) expect(messages).toContainEqual(expect.stringContaining(text));
  });
}
