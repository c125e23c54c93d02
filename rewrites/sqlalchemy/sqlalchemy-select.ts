import {
  argumentsOf,
  callOf,
  defineRewrite,
  insertAfter,
  insertBefore,
  joined,
  manual,
  removeElement,
  replaceRange,
  safeUnless,
  type Edit,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import {
  clauseOf,
  isOneExpression,
  isSequence,
  mayJoinLists,
  methodCall,
  type Clause,
} from './shared/clauses.js';
import { spread } from './shared/spread.js';
import { constructs } from './shared/values.js';

const ADVICE = 'Pass each column as an argument, and the rest to methods such as `where`.';

/** Where the columns have a line of their own, the methods start on the next. */
function closingLine(call: Node, first: Node, margin: string): Edit[] {
  const { lines } = call.source;
  const close = call.get('arguments')?.tokens.at(-1);
  return close && lines.startsLine(first.start) && !lines.startsLine(close.start)
    ? [insertBefore(close, lines.breakAt(close.start) + margin)]
    : [];
}

/** The keyword ignored None and took a list apart, which its method does not. */
function isDoubtful({ method, value }: Clause, file: PythonFile): boolean {
  if (/limit|offset/.test(method) || isSequence(value, file)) return false;
  const tookList = /^(order_by|group_by|select_from)$/.test(method);
  return !isOneExpression(value, file) || (tookList && mayJoinLists(value, file));
}

export default defineRewrite({
  id: 'sqlalchemy-select',
  why: 'select takes its columns as arguments, and the rest through methods.',
  requires: { sqlalchemy: '1.4' },
  gone: '2.0',
  looksAt: { names: constructs('select', 'exists') },
  check(node, file) {
    const call = callOf(node);
    if (!call) return undefined;
    const args = argumentsOf(call);
    const [first, ...rest] = args.all;
    const columns = args.value('columns', 0);
    if (
      !first ||
      !columns ||
      ![columns, columns.parent].includes(first) ||
      !isSequence(columns, file)
    )
      return args.keywords.size > 0 ? manual(ADVICE) : undefined;
    const isExists = file.refersTo(node, ...constructs('exists'));
    const clauses = rest
      .flatMap((argument) => clauseOf(argument) ?? [])
      .filter(({ method }) => !isExists || /^(where|select_from)$/.test(method));
    if (args.hasSplat || clauses.length < rest.length) return manual(ADVICE);

    const used = clauses.filter(({ value }) => !value.is('none', 'false'));
    const doubtful = used.find((clause) => isDoubtful(clause, file));
    const [only, second] = columns.is('list', 'tuple') ? columns.children : [columns];
    const mayBeSelect =
      isExists && only && !second && !only.is('attribute') && !isOneExpression(only, file);
    const margin = file.source.lines.indentAt(call.start);
    const calls = used.map((clause) => methodCall(clause, margin, file));
    return safeUnless(
      (doubtful &&
        `\`${doubtful.method}\` does the same only if its value is one expression, and not None or a list.`) ??
        (mayBeSelect && 'If this is a query, `exists` will test it rather than select it.'),
      ...(first === columns ? [] : [replaceRange({ start: first.start, end: columns.start }, '')]),
      ...spread(columns),
      ...rest.map(removeElement),
      ...(calls.length > 0
        ? [...closingLine(call, first, margin), insertAfter(call, joined(calls, ''))]
        : []),
    );
  },
});
