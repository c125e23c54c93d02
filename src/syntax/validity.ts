/** Errors that CPython reports and tree-sitter's grammar lets through. */
import type { Fault } from './lexer.js';
import type { Node } from './node.js';
import { contains, firstEndingAfter, firstWhere, type Range } from './range.js';
import { COMPREHENSIONS, isStringStatement } from './shapes.js';
import type { Source } from './source.js';
import { stringParts } from './strings.js';

type Check = (node: Node, nestsQuotes: boolean) => string | false | undefined;

const SCOPES = ['function_definition', 'lambda', 'class_definition'] as const;
const TARGETS = /^(identifier|attribute|subscript|pattern_list|tuple_pattern|list_pattern)$/;

function isAsync(scope: Node | undefined): boolean {
  return scope?.is('function_definition') === true && scope.token('async') !== undefined;
}

function argumentsFault(list: Node): string | undefined {
  const keywords = new Set<string>();
  let afterKeyword = false;
  for (const argument of list.children) {
    const keyword = argument.is('keyword_argument') ? argument.get('name')?.text : undefined;
    if (keyword !== undefined && keywords.has(keyword))
      return `the argument ${keyword} is repeated`;
    if (keyword !== undefined) keywords.add(keyword);
    if (argument.is('keyword_argument', 'dictionary_splat')) afterKeyword = true;
    else if (afterKeyword && !argument.is('list_splat'))
      return 'a positional argument follows a keyword';
  }
  return list.children.length === 0 && list.token(',') ? 'a comma has no argument' : undefined;
}

function parametersFault(list: Node): string | undefined {
  const parameters = list.children;
  const star = parameters.findIndex((parameter) => parameter.text.startsWith('*'));
  if (
    parameters[star]?.is('keyword_separator') &&
    /^\*|^$/.test(parameters[star + 1]?.text ?? '')
  ) {
    return 'a bare * has no parameter after it';
  }
  if (parameters[0]?.is('positional_separator')) return 'a / has no parameter before it';
  const defaults = parameters
    .slice(0, star < 0 ? undefined : star)
    .filter((parameter) => !parameter.is('positional_separator'))
    .map((parameter) => parameter.type.includes('default'));
  const isMisordered = defaults.some((has, index) => !has && defaults[index - 1]);
  return isMisordered ? 'a parameter without a default follows one with a default' : undefined;
}

function fieldFault(field: Node, nestsQuotes: boolean): string | undefined {
  if (nestsQuotes || !field.parent) return undefined;
  const { quote } = stringParts(field.parent);
  const code = field.get('expression')?.text ?? '';
  const isInvalid =
    code.includes(quote) ||
    /[\\#]/.test(code.replace(/(['"])[^'"\\]*\1/g, '')) ||
    (quote.length === 1 && /[\r\n]/.test(field.text));
  return isInvalid
    ? 'an f-string field holds a quote, backslash or line break, which needs Python 3.12'
    : undefined;
}

function futureFault(statement: Node): string | undefined {
  const isFuture = (node: Node): boolean => node.get('module_name')?.text === '__future__';
  const previous = statement.previous;
  if (!isFuture(statement)) return undefined;
  const isEarly =
    !previous || isFuture(previous) || (previous.index === 0 && isStringStatement(previous));
  return isEarly && statement.parent?.is('module')
    ? undefined
    : 'a __future__ import comes too late';
}

function tryFault(statement: Node): string | undefined {
  const handlers = statement.children.filter((clause) => clause.is('except_clause'));
  if (handlers.slice(0, -1).some((handler) => !handler.get('value')))
    return 'a bare except is not last';
  const isComplete =
    handlers.length > 0 || (statement.token('finally_clause') && !statement.token('else_clause'));
  return isComplete ? undefined : 'a try has no except';
}

const CHECKS: Record<string, Check> = {
  argument_list: argumentsFault,
  parameters: parametersFault,
  interpolation: fieldFault,
  try_statement: tryFault,
  import_from_statement: (node) =>
    node.tokens.at(-1)?.is(',') ? 'an import ends in a comma' : futureFault(node),
  import_statement: (node) => node.tokens.at(-1)?.is(',') && 'an import ends in a comma',
  assignment: (node) =>
    (!TARGETS.test(node.get('left')?.type ?? '') && 'the target cannot be assigned to') ||
    (node.get('type') &&
      node.get('left')?.is('pattern_list', 'list_pattern') &&
      'several targets share an annotation'),
  as_pattern: (node) =>
    node.parent?.is('argument_list', 'expression_statement', 'assignment', 'return_statement') &&
    'an `as` stands in an expression',
  await: (node) =>
    !isAsync(node.ancestor(...SCOPES)) &&
    node.ancestor(...SCOPES) &&
    !node.ancestor('generator_expression') &&
    'await is outside an async function',
  yield: (node) =>
    (node.ancestor(...SCOPES)?.is('function_definition', 'lambda') !== true &&
      'yield is outside a function') ||
    (node.token('from') &&
      isAsync(node.ancestor(...SCOPES)) &&
      'yield from is inside an async function') ||
    (node.ancestor(...SCOPES, 'for_in_clause', ...COMPREHENSIONS)?.is(...COMPREHENSIONS) &&
      'yield is inside a comprehension'),
  return_statement: (node) =>
    !node.ancestor(...SCOPES)?.is('function_definition') && 'return is outside a function',
  concatenated_string: (node) =>
    new Set(node.children.map((part) => /b/i.test(stringParts(part).prefix))).size > 1 &&
    'bytes and text are joined',
  list_splat: (node) =>
    node.parent?.is(
      'parenthesized_expression',
      'expression_statement',
      'assignment',
      'return_statement',
      'binary_operator',
    ) && 'a starred expression stands alone',
};

/** Checks the nodes in and around a range. `nestsQuotes` is true from Python 3.12. */
export function faultNear(
  source: Source,
  range: Range,
  nestsQuotes: boolean,
  seen: Set<Node>,
): Fault | undefined {
  const { logicalLines } = source.lexed;
  // Between statements, the edit may have cut a clause from the one before or after.
  const next = firstEndingAfter(logicalLines, range.start);
  const isBetween = (logicalLines[next]?.start ?? Infinity) >= range.start;
  const reach = {
    start: (isBetween ? (logicalLines[next - 1]?.end ?? 0) : range.start) - 1,
    end: Math.max(range.end, source.logicalLineAt(range.end).start) + 1,
  };
  const pending = [source.root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const message = !seen.has(node) && (CHECKS[node.type]?.(node, nestsQuotes) || lineFault(node));
    if (message) return { position: node.start, message };
    seen.add(node);
    for (const child of childrenTouching(node, reach)) pending.push(child);
  }
  return undefined;
}

function childrenTouching(node: Node, range: Range): readonly Node[] {
  const { children } = node;
  return children.slice(
    firstEndingAfter(children, range.start),
    firstWhere(children, ({ start }) => start >= range.end),
  );
}

/** tree-sitter lets an unfinished expression run on over a line break. */
function lineFault(node: Node): string | false {
  if (
    node.is('module', 'block') ||
    node.type.endsWith('_clause') ||
    node.is('decorator', 'decorated_definition') ||
    node.token('block')
  )
    return false;
  return !contains(node.source.logicalLineAt(node.start), node) && 'a line breaks outside brackets';
}

/** Syntax that only Python 2 has. Such a file is not run by the Python 3 that its project declares. */
export function python2Fault(source: Source): Fault | undefined {
  const { text } = source;
  if (/^#!.*\bpython2/.test(text)) return { position: 0, message: 'its first line runs Python 2' };
  const suspects = ['print', 'exec'].flatMap((word) =>
    source.lexed.words.positionsOf(word).filter((at) => text[at + word.length] !== '('),
  );
  const statement = suspects
    .map((at) => source.nodeAt(at).parent)
    .find((node) => node?.is('print_statement', 'exec_statement'));
  if (statement)
    return {
      position: statement.start,
      message: `${statement.tokens[0]?.text} is used as a statement`,
    };
  const handler = source.lexed.words
    .positionsOf('except')
    .find((at) =>
      /^except\s+(\([^()]*\)|[\w.]+)\s*,\s*[a-z]\w*\s*:/.test(
        source.slice(source.logicalLineAt(at)),
      ),
    );
  return handler === undefined
    ? undefined
    : { position: handler, message: 'except binds a name with a comma' };
}
