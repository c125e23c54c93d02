// Glob libraries compile to backtracking regular expressions, which a line such as `*a*a*a*a*a*a*b`
// stalls for hours. These globs come from strangers, so they are matched in bounded time instead.

const STAR = Symbol('any run of items');
const MAX_ALTERNATIVES = 256;
const MAX_CHARACTERS = 200_000;
export const BRACE_LIMITS = `${MAX_ALTERNATIVES} alternatives in a glob, or ${MAX_CHARACTERS} characters in all`;

type Sequence<Item> = (typeof STAR | ((item: Item) => boolean))[];

/** On a mismatch only the latest star needs to take more, so the work is at most the two lengths' product. */
function matchesSequence<Item>(pattern: Sequence<Item>, items: ArrayLike<Item>): boolean {
  let [step, index, starStep, starIndex] = [0, 0, -1, 0];
  for (let item = items[0]; item !== undefined; item = items[index]) {
    const part = pattern[step];
    if (part === STAR) {
      starStep = step++;
      starIndex = index;
    } else if (part?.(item)) {
      step++;
      index++;
    } else if (starStep >= 0) {
      step = starStep + 1;
      index = ++starIndex;
    } else return false;
  }
  while (pattern[step] === STAR) step++;
  return step === pattern.length;
}

function characterClass(token: string): (character: string) => boolean {
  const negated = /^\[[!^]/.test(token);
  const ranges = [...token.slice(negated ? 2 : 1, -1).matchAll(/\\?(.)(?:-\\?(.))?/g)];
  return (character) =>
    negated !== ranges.some(([, low = '', high = low]) => low <= character && character <= high);
}

function nameMatcher(segment: string): (name: string) => boolean {
  if (!/[*?[\\]/.test(segment)) return (name) => name === segment;
  if (/^\*[^*?[\\]*$/.test(segment)) return (name) => name.endsWith(segment.slice(1));
  const tokens = segment.match(/\\.|\[[!^]?.[^\]]{0,255}\]|./gs) ?? [];
  const pattern: Sequence<string> = tokens.map((token) => {
    if (token === '*') return STAR;
    if (token === '?') return () => true;
    if (token.length > 2) return characterClass(token);
    const literal = token.at(-1);
    return (character) => character === literal;
  });
  return (name) => matchesSequence(pattern, name);
}

function expandBraces(glob: string): string[] {
  const globs = [glob];
  for (let index = 0; index < globs.length && globs.length <= MAX_ALTERNATIVES;) {
    const current = globs[index] ?? '';
    const group = /(?<!\\)\{([^{},]*,[^{}]*)\}/.exec(current);
    if (!group) index++;
    else {
      const [head, tail] = [
        current.slice(0, group.index),
        current.slice(group.index + group[0].length),
      ];
      globs.splice(index, 1, ...(group[1] ?? '').split(',').map((choice) => head + choice + tail));
    }
  }
  return globs;
}

export function fitsOnceExpanded(patterns: readonly string[]): boolean {
  let characters = 0;
  return patterns.every((pattern) => {
    const globs = expandBraces(pattern);
    characters += globs.join('').length;
    return globs.length <= MAX_ALTERNATIVES && characters <= MAX_CHARACTERS;
  });
}

interface GlobLine {
  negated: boolean;
  foldersOnly: boolean;
  matches(segments: readonly string[]): boolean;
}

function parseLine(line: string): GlobLine {
  const negated = line.startsWith('!');
  const foldersOnly = line.endsWith('/');
  const body = line.slice(negated ? 1 : 0, foldersOnly ? -1 : undefined);
  if (!body.includes('/')) {
    const matchesName = nameMatcher(body);
    return { negated, foldersOnly, matches: (segments) => matchesName(segments.at(-1) ?? '') };
  }
  const parts = body.replace(/^\.?\//, '').split('/');
  // `a/**` is what lies inside `a`, not `a` itself.
  if (parts.at(-1) === '**') parts.push('*');
  const pattern: Sequence<string> = parts.map((part) => (part === '**' ? STAR : nameMatcher(part)));
  return { negated, foldersOnly, matches: (segments) => matchesSequence(pattern, segments) };
}

/** Patterns as .gitignore writes them, which start at `folder`. */
export class Globs {
  private readonly lines: GlobLine[];
  private readonly depth: number;

  constructor(folder: string, patterns: readonly string[], { braces = false } = {}) {
    this.depth = folder === '.' ? 0 : folder.split('/').length;
    this.lines = (braces ? patterns.flatMap(expandBraces) : patterns).map(parseLine);
  }

  /** What the last pattern to match this very path says; undefined when none does. */
  verdict(path: string, isFolder: boolean): boolean | undefined {
    const segments = path.split('/').slice(this.depth);
    const line = this.lines.findLast(
      (line) => (isFolder || !line.foldersOnly) && line.matches(segments),
    );
    return line && !line.negated;
  }

  /** Tried with a name that only a star can match. */
  coversAllIn(folder: string): boolean {
    const anyName = '\0'.repeat(32);
    return (
      !this.lines.some(({ negated }) => negated) &&
      this.verdict(`${folder}/${anyName}`, false) === true
    );
  }
}

/** A rule's `paths`: each starts at the root and takes in what is below it; one with `!` excludes. */
export function pathFilter(paths: readonly string[]): (path: string) => boolean {
  const anchored = (globs: string[], sign: string): string[] =>
    globs
      .map((glob) => `${sign}/${glob.replace(/^!?(\.?\/)?|\/$/g, '')}`)
      .flatMap((glob) => [glob, `${glob}/**`]);
  const included = paths.filter((glob) => !glob.startsWith('!'));
  const excluded = paths.filter((glob) => glob.startsWith('!'));
  const patterns = [
    ...anchored(included.length > 0 ? included : ['**'], ''),
    ...anchored(excluded, '!'),
  ];
  const globs = new Globs('.', patterns, { braces: true });
  return (path) => globs.verdict(path, false) === true;
}

/** The pattern that matches this path and no other. */
export function literalGlob(path: string): string {
  const escaped = path.replace(/[*?[\]{}\\]|^!/g, '\\$&');
  return path.includes('/') ? escaped : `/${escaped}`;
}
