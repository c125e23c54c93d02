import { redact } from '../../git/errors.js';
import { code, codeBlock, fitLines, paragraphs, prose } from './markdown.js';

export interface ProblemText {
  title: string;
  body: string;
}

const TRY_AGAIN = 'Then repeat the command, or open an issue titled "Run cleaner".';

export function configBroken(message: string): ProblemText {
  return {
    title: 'pycleaner cannot read its config',
    body: paragraphs(
      'I changed nothing, because the config has a fault:',
      codeBlock(message),
      'I will try again when the mended file reaches the default branch. `pycleaner clean` checks it locally.',
    ),
  };
}

export function remedyFor(rejection: string, branch: string): string {
  const name = code(branch);
  if (/signature|signed/i.test(rejection)) {
    return `My commits are not signed. Exempt ${name} from the rule that requires signatures, or put this app on the rule's bypass list. A squash merge is still signed by GitHub.`;
  }
  if (/workflow/i.test(rejection)) {
    return `The base has changed a workflow, which this app may not push. Merge the base into ${name} yourself, or delete that branch.`;
  }
  if (/exists; cannot create|directory.file conflict|refname conflict/i.test(rejection)) {
    return `Another branch's name is in the way of ${name}. Rename or delete that branch.`;
  }
  return `Exempt ${name} from the branch rule, forced pushes included, or put this app on the rule's bypass list.`;
}

export function pushRejected(rejection: string, branch: string): ProblemText {
  return {
    title: 'pycleaner cannot push its branch',
    body: paragraphs(
      `GitHub rejected my push to ${code(branch)}:`,
      codeBlock(rejection),
      `${remedyFor(rejection, branch)} ${TRY_AGAIN}`,
    ),
  };
}

export function tooLarge(message: string): ProblemText {
  return {
    title: 'This repository is too large for pycleaner',
    body: `${prose(message)} \`pycleaner clean --write\` has no such limit on your own machine.`,
  };
}

export function conflict(paths: string[], branch: string, pull: number | undefined): ProblemText {
  const listed = paths.map((path) => `- ${code(path)}`);
  return {
    title: "pycleaner's branch conflicts with the base",
    body: paragraphs(
      `${code(branch)} has commits from people or reviews, which I will not overwrite, and it ` +
        (paths.length > 0 ? 'conflicts with the base in:' : 'shares no history with the base.'),
      fitLines(listed, 4000),
      pull !== undefined
        ? `Resolve the conflict on the branch, or comment \`/recreate\` in #${pull} to start again from the base. That keeps the decisions in the config and drops the other edits.`
        : `Resolve the conflict, or rename or delete the branch. ${TRY_AGAIN}`,
    ),
  };
}

const failure = (message: string, delivery: string): string =>
  paragraphs(
    codeBlock(redact(message).slice(0, 500)),
    `Whoever runs this app can find the cause in its log, under delivery ${code(delivery)}.`,
  );

export const jobFailing = (message: string, delivery: string): string =>
  paragraphs(
    'Sorry, my first tries failed. I will keep trying, and say so in this comment if I give up.',
    failure(message, delivery),
  );

export const jobFailed = (message: string, delivery: string): string =>
  paragraphs(
    'Sorry, I failed several times and have given up. Please ask again later.',
    failure(message, delivery),
  );
