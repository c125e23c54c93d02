import type { Lexed } from '../../syntax/lexer.js';
import type { Source } from '../../syntax/source.js';
import {
  argumentsIn,
  literalValue,
  neighbour,
  splitAt,
  tokensIn,
  type Token,
} from '../../syntax/tokens.js';
import { remembered } from '../memo.js';
import { nameTokens } from '../occurrences.js';
import { statementsIn } from './statements.js';

export interface ImportRecord {
  /** The name that it binds, or `*`. */
  name: string;
  /** What that name refers to: `a` for `import a.b`, `a.b` for `from a import b`. */
  qualified: string;
  /** The module that is loaded, with its leading dots. */
  module: string;
  /** Present for `from module import member`. */
  member?: string;
  line: number;
}

export type Load = Pick<ImportRecord, 'module' | 'member' | 'line'>;

export function memberName(module: string, member: string): string {
  return /[.:]$/.test(module) ? module + member : `${module}.${member}`;
}

export function importsInStatement(statement: readonly Token[], source: Source): ImportRecord[] {
  const keyword = statement.findIndex(({ text }) => text === 'import');
  const isFrom = statement[0]?.text === 'from';
  if (keyword < 0 || (keyword > 0 && !isFrom)) return [];
  const spelled = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join('');
  const from = spelled(statement.slice(1, Math.max(keyword, 1)));
  const listed = statement.slice(keyword + 1);
  return splitAt(listed[0]?.text === '(' ? listed[0].children : listed, ',').map((specifier) => {
    const [path = '', alias] = splitAt(specifier, 'as').map(spelled);
    const line = source.lines.numberAt(specifier[0]?.start ?? 0);
    if (isFrom)
      return {
        name: alias ?? path,
        qualified: memberName(from, path),
        module: from,
        member: path,
        line,
      };
    const [root = ''] = path.split('.');
    return { name: alias ?? root, qualified: alias ? path : root, module: path, line };
  });
}

// The index and the engine may both ask about one text.
const known = new WeakMap<Lexed, readonly ImportRecord[]>();

/** In any scope. */
export function importsIn(source: Source): readonly ImportRecord[] {
  return remembered(known, source.lexed, () => readImports(source));
}

function readImports(source: Source): ImportRecord[] {
  const { text, lexed } = source;
  const lines = new Set(
    lexed.words.positionsOf('import').map((position) => source.logicalLineAt(position)),
  );
  return [...lines]
    .flatMap((line) => statementsIn(tokensIn(text, lexed, line)))
    .flatMap((statement) => importsInStatement(statement, source));
}

/** The modules that are loaded by a literal name, as in `import_module("shop.pay")` and `pytest_plugins`. */
export function dynamicImportsIn(source: Source): Load[] {
  const calls = ['import_module', '__import__']
    .flatMap((word) => nameTokens(source, word))
    .map((token) => argumentsIn(neighbour(token, 1)).positional[0] ?? []);
  const plugins = nameTokens(source, 'pytest_plugins').flatMap(({ siblings }) =>
    splitAt(
      siblings.slice(2).flatMap((token) => (token.kind === 'group' ? token.children : token)),
      ',',
    ),
  );
  return [...calls, ...plugins].flatMap((tokens) => {
    const module = literalValue(tokens);
    return module ? { module, line: source.lines.numberAt(tokens[0]?.start ?? 0) } : [];
  });
}

/** The top-level packages that these import. */
export function packagesOf(imports: readonly ImportRecord[]): string[] {
  return [...new Set(imports.flatMap(({ module }) => module.split('.', 1)[0] || []))];
}
