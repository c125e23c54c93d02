/** The record of what one file asked. A cached result holds for as long as its answers do. */
import { createHash } from 'node:crypto';
import { remembered } from './memo.js';
import type { Ask } from './questions.js';

export interface RecordedAnswers {
  /** Each is the JSON of a question's name and arguments. */
  questions: string[];
  /** Of the questions and their answers together. */
  digest: string;
}

// Many files get the very same large answer.
const digests = new WeakMap<object, string>();

function digestOf(answer: unknown): string {
  if (typeof answer !== 'object' || !answer) return JSON.stringify(answer ?? null);
  const digest =
    digests.get(answer) ?? createHash('sha1').update(JSON.stringify(answer)).digest('base64');
  digests.set(answer, digest);
  return digest;
}

export class AnswerLog {
  private readonly answers = new Map<string, unknown>();

  constructor(private readonly askIndex: Ask) {}

  readonly ask: Ask = (name, ...args) =>
    remembered(this.answers, JSON.stringify([name, ...args]), () =>
      this.askIndex(name, ...args),
    ) as ReturnType<typeof this.askIndex<typeof name>>;

  /** Undefined if nothing was asked. */
  get recorded(): RecordedAnswers | undefined {
    if (this.answers.size === 0) return undefined;
    const hash = createHash('sha256');
    for (const [question, answer] of this.answers)
      hash.update(`${question}\n${digestOf(answer)}\n`);
    return { questions: [...this.answers.keys()], digest: hash.digest('base64') };
  }
}

export function stillHold({ questions, digest }: RecordedAnswers, ask: Ask): boolean {
  const log = new AnswerLog(ask);
  const replay = log.ask as (...question: unknown[]) => unknown;
  for (const question of questions) replay(...(JSON.parse(question) as unknown[]));
  return log.recorded?.digest === digest;
}
