// Both ends of the child process in which a review's edits are made. The parser is native code: in
// the server, a file that crashed or hung it would stop every job and webhook.
import { fork } from 'node:child_process';
import { applyLineCommands, type EditContext, type LineCommand } from '../../code-edits/index.js';
import { withoutTypes } from '../../semantics/family.js';
import type { CorpusSpec } from '../../workers/corpus-spec.js';
import { parserProcessOptions } from '../../workers/parser-process.js';
import { yieldToWebhooks } from '../../workers/priority.js';
import { namesOffered, namesTaken } from './exported.js';

export interface EditRequest extends EditContext {
  input: Uint8Array;
  path: string;
  commands: readonly LineCommand[];
  /** If given, its index decides `exported`. */
  corpus?: CorpusSpec;
}

type Edited = ReturnType<typeof applyLineCommands> & { exported: readonly string[] };

const CHILD_FLAG = '--make-review-edits';
const TIME_LIMIT_SECONDS = 120;

/** Like `applyLineCommands`. If the process dies or runs out of time, each command is refused. */
export function editInChild(signal: AbortSignal, request: EditRequest): Promise<Edited> {
  const { input, commands, families } = request;
  const child = fork(new URL(import.meta.url), [CHILD_FLAG], {
    ...parserProcessOptions(),
    timeout: TIME_LIMIT_SECONDS * 1000,
    killSignal: 'SIGKILL',
    signal,
  });
  yieldToWebhooks(child.pid);
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('message', (edited: Edited) => {
      resolve(edited);
      child.kill('SIGKILL');
    });
    child.on('exit', () => {
      const reason = child.killed
        ? `this file took longer than the limit of ${TIME_LIMIT_SECONDS} s`
        : 'the parser crashed on this file';
      resolve({
        output: input,
        outcomes: commands.map(() => ({ done: false, reason })),
        exported: [],
      });
    });
    child.send({ ...request, families: families?.map(withoutTypes) });
  });
}

function edit({
  input,
  path,
  commands,
  corpus,
  families = [],
  exported = [],
}: EditRequest): Edited {
  const taken = corpus ? namesTaken(namesOffered(input), path, corpus, families) : exported;
  return {
    ...applyLineCommands(input, path, commands, { families, exported: taken }),
    exported: taken,
  };
}

if (process.argv[2] === CHILD_FLAG) {
  process.on('message', (request: EditRequest) => process.send?.(edit(request)));
}
