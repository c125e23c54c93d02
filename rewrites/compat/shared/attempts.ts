/** Keeps the side of a `try` statement that every supported Python takes. */
import {
  joined,
  removeDeadCode,
  replace,
  safeUnless,
  type Edit,
  type Finding,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { shapesScope, turnsAway, unwrap } from '../../shared/dead-code.js';
import { outcomeOf } from './outcomes.js';
import { riskOfSuppliedName } from './supplied-names.js';

/** Such as a lone `unicode`, which is there only to fail. */
function isProbe(statement: Node): boolean {
  return statement.is('expression_statement') && /^[\w.]+$/.test(statement.text);
}

function keepBody(statement: Node, body: Node, otherwise: Node | undefined): Edit | undefined {
  if (body.children.every(isProbe))
    return otherwise ? unwrap(statement, otherwise) : removeDeadCode(statement);
  if (body.children.some(isProbe)) return undefined;
  if (!otherwise) return unwrap(statement, body);
  const hasComments = statement.source.commentsIn(statement).length > 0;
  return hasComments ? undefined : replace(statement, joined([body, otherwise], '\n'));
}

/** Whether a handler catches the error, and then does the same as if there had been none. */
function shrugsOff(handler: Node, error: string): boolean {
  const block = handler.token('block') ?? handler;
  const header = handler.source.slice({ start: handler.start, end: block.start });
  return (
    new RegExp(`^except(\\s*:|[\\s(\\w,]*(?<![\\w.])(${error}|Exception)\\b)`).test(header) &&
    !/\bas\b/.test(header) &&
    !/\b(raise|exc_info|\w+_exc|exception)\b/.test(block.text)
  );
}

export function settleAttempt(statement: Node, file: PythonFile): Finding | undefined {
  const [body, handler] = statement.children;
  const [first] = body?.children ?? [];
  const fallback = handler?.is('except_clause') && handler.token('block');
  if (!body || !first || !handler || !fallback || statement.token('finally_clause'))
    return undefined;
  const otherwise = statement.token('else_clause')?.get('body');
  const handlers = statement.children.flatMap((clause) =>
    clause.is('except_clause') ? (clause.token('block') ?? []) : [],
  );

  const outcome = outcomeOf(first, file);
  if (!outcome) return undefined;
  if (outcome !== 'works') {
    const dead = [body, ...handlers.slice(1), ...(otherwise ? [otherwise] : [])];
    return shrugsOff(handler, outcome) && !shapesScope(dead, () => false)
      ? safeUnless(riskOfSuppliedName(body, file), unwrap(statement, fallback))
      : undefined;
  }
  const isNeeded =
    body.children.some((child) => outcomeOf(child, file) !== 'works') ||
    turnsAway({ dead: handlers, edits: [] }) ||
    shapesScope(handlers, () => false);
  const edit = !isNeeded && keepBody(statement, body, otherwise);
  return edit ? safeUnless(riskOfSuppliedName(body, file), edit) : undefined;
}

/**
 * The fallback of a `try` whose two sides only import, if they bind the same names to the same
 * things. `modern` gives one spelling to the qualified names that mean the same.
 */
export function equalFallback(
  statement: Node,
  file: PythonFile,
  modern: (qualified: string) => string,
): Node | undefined {
  const [body, handler, ...more] = statement.children;
  const fallback = handler?.is('except_clause') && more.length === 0 && handler.token('block');
  if (!body || !fallback) return undefined;
  const bound = (block: Node): string =>
    block.children
      .flatMap((child) => {
        const bindings = file.scopes.importsOf(child);
        return bindings.length > 0
          ? bindings.map(({ name, imported: { isFrom, qualified, module } }) =>
              [name, modern(isFrom ? qualified : module)].join('='),
            )
          : [`${child.start}`];
      })
      .sort()
      .join();
  return bound(body) === bound(fallback) ? fallback : undefined;
}
