import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Checkout, systemReason } from './checkout.js';
import { yieldToEventLoop } from './event-loop.js';

/** Some files could not be written. They are as they were, and the others were written. */
export class WriteError extends Error {
  override readonly name = 'WriteError';

  constructor(readonly failures: readonly { path: string; cause: string }[]) {
    super(failures.map(({ path, cause }) => `Could not write ${path}: ${cause}.`).join('\n'));
  }
}

/** Writes each file's `output`, unless the file is no longer its `input`. Throws WriteError. */
export async function writeChanges(
  root: string,
  files: readonly { path: string; input?: Uint8Array; output?: Uint8Array }[],
): Promise<void> {
  const checkout = new Checkout(root, {});
  const failures = [];
  for (const { path, input, output } of files) {
    if (!output) continue;
    await yieldToEventLoop();
    try {
      const real = checkout.resolveForWriting(path);
      if (input && !readFileSync(real).equals(input)) throw new Error('it changed during the run');
      writeAtomically(real, output);
    } catch (error) {
      failures.push({ path, cause: systemReason(error) });
    }
  }
  if (failures.length > 0) throw new WriteError(failures);
}

/** The file is at all times either its old or its new self. It keeps its mode and owner. */
export function writeAtomically(file: string, content: Uint8Array): void {
  const old = statSync(file, { throwIfNoEntry: false });
  // A rename would replace a read-only file without complaint.
  if (old) accessSync(file, constants.W_OK);
  const temporary = join(dirname(file), `.pycleaner-${randomUUID()}`);
  try {
    writeFileSync(temporary, content, { flag: 'wx', mode: old?.mode });
    if (old && process.getuid?.() === 0) chownSync(temporary, old.uid, old.gid);
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
