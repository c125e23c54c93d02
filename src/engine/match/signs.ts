/** What any file of the repository may show that makes a change in another one unsafe. */

interface Sign {
  /** Its first group that matches is the name that the sign is about. */
  pattern: RegExp;
  /** A file that holds this text is taken to be prepared for the change. */
  unless?: string;
  risk(name: string): string;
}

const SIGNS = {
  'no-class': {
    pattern:
      /^(?:def (_*[A-Z]\w*)|(_*[A-Z]\w*)(?: ?:[\w .]{1,40})? ?= ?(?:\(\s{0,80})?(?:['"]|None\b))/gm,
    risk: (name) =>
      `Another file makes \`${name}\` a string, a function or None, which has no \`|\`.`,
  },
  'tests-origin': {
    pattern: /(?:\bis|\bis not|[=!]=) (?:\w{1,20}\.)?(Union)\b(?!\[)/g,
    unless: 'UnionType',
    risk: () => 'Another file tests for `typing.Union`, and would not recognise `|`.',
  },
  'joins-text': {
    pattern: /\b(\w{1,100}) \| ['"]|['"] \| (?:\w{1,100}\.)?(\w+)/g,
    risk: (name) =>
      `Another file joins \`${name}\` to a string with \`|\`, which only \`typing\` allows.`,
  },
  fakes: {
    pattern: /\bdef (utcnow|utcfromtimestamp)\(cls\b/g,
    risk: (name) =>
      `Another file has a class with its own \`${name}\`, which may stand in for datetime.`,
  },
  evaluates: {
    pattern: /\b(get_type_hints)\(/g,
    risk: (name) =>
      `Another file calls \`${name}\`, which fails on this spelling before its Python.`,
  },
} satisfies Record<string, Sign>;

/** For a finding's `through`. */
export function sign(kind: keyof typeof SIGNS, name: string): string {
  return `${kind} ${name}`;
}

function signOf(subject: string): Sign | undefined {
  return Object.entries(SIGNS).find(([kind]) => subject.startsWith(`${kind} `))?.[1];
}

/** A search of one file's text for the kinds of sign that these subjects ask about. */
export function signSearch(subjects: readonly string[]): ((text: string) => string[]) | undefined {
  const asked = new Set(subjects.map(signOf));
  const signs = Object.entries<Sign>(SIGNS).filter(([, one]) => asked.has(one));
  if (signs.length === 0) return undefined;
  return (text) =>
    signs
      .filter(([, { unless }]) => !unless || !text.includes(unless))
      .flatMap(([kind, { pattern }]) =>
        [...text.matchAll(pattern)].map(([, ...groups]) => `${kind} ${groups.find(Boolean)}`),
      );
}

export function riskOfSign(subject: string): string | undefined {
  return signOf(subject)?.risk(subject.slice(subject.indexOf(' ') + 1));
}
