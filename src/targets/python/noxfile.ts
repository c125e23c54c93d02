import { argumentsIn, neighbour, splitAt, type Token } from '../../syntax/tokens.js';
import { ScriptValues, stringsIn } from '../script-values.js';
import { mentions, type Mention } from './mention.js';
import { interpreterVersion } from './names.js';

/** Past this many, a file is no hand-written noxfile, and following its names would take too long. */
const MAX_DECORATORS = 500;

/** A session with one Python is incidental, unless its name says that it tests. */
export function readNoxfile(text: string, file: string): Mention[] {
  const script = new ScriptValues(text, file);
  const found: Mention[] = [];
  let calls: Token[] = [];
  let count = 0;
  for (const token of script.tokens) {
    if (token.text === '(' && !token.parent && token.siblings[0]?.text === '@') {
      if (count++ < MAX_DECORATORS) calls.push(token);
    } else if (token.text === 'def') {
      const names = stringsIn(calls.flatMap((call) => pythonsOf(call, script)));
      const versions = [...new Set(names.flatMap((name) => interpreterVersion(name) ?? []))];
      const isTest = /test|unit/i.test(neighbour(token, 1)?.text ?? '');
      found.push(...mentions(versions, file, versions.length === 1 && !isTest));
      calls = [];
    }
  }
  return found;
}

/** For `@nox.session(python=…)` and `@nox.parametrize("python, django", …)`. */
function pythonsOf(call: Token, script: ScriptValues): Token[] {
  const { positional, keywords } = argumentsIn(call);
  if (neighbour(call, -1)?.text !== 'parametrize')
    return script.reachedFrom(keywords.get('python') ?? keywords.get('py') ?? []);

  const [names = [], values = []] = positional;
  const columns = stringsIn(script.reachedFrom(names)).flatMap((name) => name.split(','));
  const column = columns.findIndex((name) => name.trim() === 'python');
  if (column < 0) return [];
  const reached = script.reachedFrom(values);
  if (columns.length === 1) return reached;
  const rows = reached.filter(
    (token) =>
      token.text === '(' && token.parent?.text === '[' && neighbour(token, -1)?.text !== 'in',
  );
  return script.reachedFrom(rows.flatMap((row) => splitAt(row.children, ',')[column] ?? []));
}
