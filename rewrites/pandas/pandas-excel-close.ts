import {
  asStatement,
  contains,
  defineRewrite,
  describePlace,
  isSameCode,
  removeStatement,
  renameMember,
  safe,
  scopeOf,
  withRisk,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { kindOf, originsOf } from './shared/values.js';
import { onMember } from './shared/visitors.js';

function isClosedNext(writer: Node, statement: Node, file: PythonFile): boolean {
  const callee = statement.next?.children[0]?.get('function');
  const [receiver, method] = callee?.is('attribute') ? callee.children : [];
  if (receiver && method?.text === 'close') return isSameCode(receiver, writer);
  const holder = statement.parent?.parent;
  if (statement.next || !holder?.is('with_statement')) return false;
  const items = holder.token('with_clause')?.descendants() ?? [];
  const target = items.find((item) => item.is('as_pattern_target') && item.text === writer.text);
  // Another context manager may hand out a writer and never close it.
  return target !== undefined && kindOf(target.parent?.children[0], file) === kindOf(writer, file);
}

/** Whether a call gives a writer that a variable or an attribute holds too. */
function isShared(call: Node, file: PythonFile): boolean {
  return originsOf(call, file).some(
    (origin) => origin.startsWith('*') || file.repository.definitionOf(origin).kind === 'variable',
  );
}

function riskOfImporter(writer: Node, { scopes, repository }: PythonFile): string | undefined {
  const taker = scopes.lookup(writer.text, writer).scope.parent
    ? undefined
    : repository.takerOf(writer.text);
  return taker && `${describePlace(taker)} uses this writer too, which fails once it is closed.`;
}

/** Whether the writer is made by an assignment in this block, and this is the last that is done with it. */
function isLastUse(writer: Node, statement: Node, file: PythonFile): boolean {
  if (!writer.is('identifier')) return false;
  const { bindings } = file.scopes.lookup(writer.text, writer);
  const made = bindings.findLast(({ node }) => node.start < writer.start);
  const home = made?.node.parent?.parent?.parent;
  if (made?.kind !== 'assignment' || !made.value?.is('call') || !home) return false;
  const loop = statement.ancestor('for_statement', 'while_statement');
  const remade = bindings.find(
    ({ node }) => node.start > writer.start && node.parent?.parent?.parent === home,
  );
  const isUsedAgain = file.scopes
    .usesOf(made)
    .some(
      (use) =>
        scopeOf(use) !== scopeOf(writer) ||
        (use.start > writer.start && use.start < (remade?.node.start ?? Infinity)),
    );
  return (
    contains(home, statement) &&
    !isUsedAgain &&
    (!loop || contains(loop, made.node)) &&
    !isShared(made.value, file)
  );
}

export default defineRewrite({
  id: 'pandas-excel-close',
  why: 'ExcelWriter.close writes the file; save is gone.',
  requires: { pandas: '0.21' },
  gone: '2.0',
  ...onMember(['save'], ['ExcelWriter'], (member, file) => {
    const { receiver, call, args } = member;
    const statement = call && asStatement(call);
    if (!statement || args.all.length > 0) return undefined;
    if (!kindOf(receiver, file) && !/writer/i.test(receiver.text)) return undefined;
    if (isClosedNext(receiver, statement, file)) return safe(removeStatement(statement));
    const risk = isLastUse(receiver, statement, file)
      ? riskOfImporter(receiver, file)
      : 'The writer may be used or closed again, which fails once it is closed.';
    const finding = renameMember(member, 'close', file);
    return finding && withRisk(finding, risk);
  }),
});
