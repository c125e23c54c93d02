import { posix } from 'node:path';
import { isSideJob, mentions, type Mention } from './mention.js';
import { imageVersion } from './names.js';

const VARIABLE = /\$(?:(\w+)|\{(\w+)(?::?-([^}$]*))?\})/g;
const LONGEST_VALUE = 500;

/** The last stage is the one that ships. The others may only build something, so they are incidental. */
export function readDockerfile(text: string, file: string): Mention[] {
  const variables = new Map<string, string>();
  const expand = (word: string): string =>
    word
      .slice(0, LONGEST_VALUE)
      .replace(/["']/g, '')
      .replace(
        VARIABLE,
        (_, bare?: string, braced?: string, fallback?: string) =>
          variables.get(bare ?? braced ?? '') || (fallback ?? ''),
      );
  const stages = new Map<string, string | undefined>();
  const versions: (string | undefined)[] = [];
  for (const [instruction = '', ...words] of instructionsOf(text)) {
    // Only an ARG above the first FROM reaches the FROM lines.
    if (/^arg$/i.test(instruction) && versions.length === 0) {
      for (const [name = '', value] of words.map((word) => word.split('=')))
        if (value !== undefined) variables.set(name, expand(value).slice(0, LONGEST_VALUE));
    } else if (/^from$/i.test(instruction)) {
      const [spelled = '', keyword, alias] = words.filter((word) => !word.startsWith('--'));
      // A here-document may hold Python's own `from x import y`.
      if (keyword === 'import') continue;
      const image = expand(spelled).toLowerCase();
      const version = stages.has(image) ? stages.get(image) : imageVersion(image);
      if (alias) stages.set(alias.toLowerCase(), version);
      versions.push(version);
    } else if (/^(run|cmd|entrypoint)$/i.test(instruction) && versions.length > 0) {
      // A stage on a plain system image names the Python that it installs or starts.
      versions[versions.length - 1] ??= /(?<![\w.-])python([23]\.\d\d?)(?!\d)/.exec(
        words.join(' '),
      )?.[1];
    }
  }
  return [
    ...mentions(versions.slice(-1), file, isSideJob(posix.basename(file))),
    ...mentions(versions.slice(0, -1), file, true),
  ];
}

function instructionsOf(text: string): string[][] {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'))
    .join('\n')
    .replaceAll('\\\n', ' ')
    .split('\n')
    .map((line) => line.split(/\s+/));
}
