// setup.py is read, never run. Tokens are enough for that, and spare a cached run the parser's loading.
import {
  parseRequirements,
  pythonClassifiers,
  pythonConstraints,
  withDjangoClassifiers,
  type Declaration,
} from './declaration.js';
import { isConstraint } from './versions.js';

const TOKEN =
  /#.*|\\\n|[rbuf]{0,2}("""|''')([^]*?)(?:\1|$)|[rbuf]{0,2}(["'])((?:(?!\3)[^\\\n]|\\[^]){0,10000})\3?|\w+|[=!<>+]=|[^ \t]/gi;

interface Token {
  text: string;
  isString: boolean;
  /** How many brackets are open around it. */
  depth: number;
}

export function readSetupPy(text: string, file: string): Declaration {
  const tokens = tokenize(text);
  const starts = valueStarts(tokens);
  const given = (keyword: string): Token[] => tokensGiven(keyword, tokens, starts);
  const lines = linesOf(['install_requires', 'extras_require', 'tests_require'].flatMap(given));
  const classifiers = linesOf(tokens);
  return {
    isProject: /\b(setuptools|distutils|skbuild)\b/.test(text),
    python: pythonConstraints(pythonRanges(given('python_requires')), file, 'python_requires'),
    classifiers: pythonClassifiers(classifiers, file),
    requirements: withDjangoClassifiers(parseRequirements(lines, file), classifiers, file),
    includes: lines.filter((line) => /^[\w/-]+\.(txt|in|pip)$/.test(line)),
  };
}

function linesOf(tokens: readonly Token[]): string[] {
  return tokens.flatMap(({ text, isString }) => (isString ? text.split('\n') : []));
}

/** A bound may be put together from a tuple, as in `">=%d.%d" % (3, 6)`. */
function pythonRanges(value: readonly Token[]): string[] {
  const code = value.map(({ text, isString }) => (isString ? '""' : text)).join('');
  const tuples = [...code.matchAll(/\(([23]),(\d\d?)\b/g)].map(
    ([, major, minor]) => `${major}.${minor}`,
  );
  const ranges = linesOf(value).filter((text) => /\d/.test(text) && isConstraint(text));
  return ranges.length > 0 ? ranges : tuples;
}

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (const [text, , long, , short] of source.matchAll(TOKEN)) {
    const content = long ?? short;
    const last = tokens.at(-1);
    if (content !== undefined) {
      const value = content.replace(/\\(["'])/g, '$1');
      if (last?.isString) last.text += value;
      else tokens.push({ text: value, isString: true, depth });
    } else if (!/^[#\\]/.test(text) && (text !== '\n' || depth === 0)) {
      if (')]}'.includes(text)) depth = Math.max(0, depth - 1);
      tokens.push({ text, isString: false, depth });
      if ('([{'.includes(text)) depth++;
    }
  }
  return tokens;
}

/** Where values start, by the name that gets them: `name = …`, `name: T = …`, `"name": …`, `x["name"] = …`, `name.append(…)`. */
function valueStarts(tokens: readonly Token[]): Map<string, number[]> {
  const starts = new Map<string, number[]>();
  for (const [index, { text, isString }] of tokens.entries()) {
    const next = tokens
      .slice(index + 1, index + 4)
      .map((token) => (token.isString ? '""' : token.text));
    const link = (isString ? /^(:|\] \+?=) / : /^(\+?=|\. (append|extend)) /).exec(
      `${next.join(' ')} `,
    )?.[1];
    const start =
      link === undefined ? afterAnnotation(tokens, index) : index + 1 + link.split(' ').length;
    if (start === undefined) continue;
    const known = starts.get(text) ?? [];
    known.push(start);
    starts.set(text, known);
  }
  return starts;
}

function afterAnnotation(tokens: readonly Token[], index: number): number | undefined {
  if (tokens[index]?.depth !== 0 || tokens[index + 1]?.text !== ':') return undefined;
  const rest = tokens.slice(index + 2, index + 40);
  const end = rest.findIndex(({ text, isString }) => !isString && /^[=\n]$/.test(text));
  return rest[end]?.text === '=' ? index + 3 + end : undefined;
}

/** The tokens of all values given to the keyword, and of the variables that these name, less dicts' keys. */
function tokensGiven(
  keyword: string,
  tokens: readonly Token[],
  starts: Map<string, number[]>,
): Token[] {
  const found: Token[] = [];
  const names = new Set([keyword]);
  const visited = new Set<number>();
  for (const name of names) {
    for (const start of starts.get(name) ?? []) {
      const depth = tokens[start]?.depth ?? 0;
      for (let index = start; !visited.has(index); index++) {
        const token = tokens[index];
        if (!token || token.depth < depth) break;
        if (token.depth === depth && !token.isString && /^[,;\n]$/.test(token.text)) break;
        visited.add(index);
        const isKey = tokens[index + 1]?.text === ':';
        if (!token.isString || !isKey) found.push(token);
        const named = token.isString ? token.text.match(/(?<=\{)[A-Za-z_]\w*/g) : [token.text];
        for (const each of named ?? []) names.add(each);
      }
    }
  }
  return found;
}
