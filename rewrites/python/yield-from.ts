import {
  callOf,
  contains,
  decoratorsOf,
  defineRewrite,
  describePlace,
  isSameCode,
  py,
  replace,
  safeUnless,
  scopeOf,
  unwrapped,
  wrapped,
  type Node,
  type Place,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { isBuiltinIterable } from './shared/builtin-classes.js';

const GROUPS = ['pattern_list', 'tuple_pattern', 'tuple', 'expression_list'] as const;
const CONSUMER = /^(builtins\.(all|any|dict|frozenset|list|max|min|set|sorted|sum|tuple))$/;

/** Whether the value puts together just what the target takes apart. */
function mirrors(target: Node, yielded: Node): boolean {
  const value = unwrapped(yielded);
  if (!target.is(...GROUPS)) return target.is('identifier') && isSameCode(target, value);
  return (
    value.is(...GROUPS) &&
    target.token(',') !== undefined &&
    target.children.length === value.children.length &&
    target.children.every((member, index) => mirrors(member, value.children[index] as Node))
  );
}

/** Whether code may read what the loop leaves in the variable. */
function outlivesLoop(variable: Node, loop: Node, file: PythonFile): boolean {
  const { scope, bindings } = file.scopes.lookup(variable.text, variable);
  if (scope !== scopeOf(loop)) return true;
  const otherLoops = bindings
    .flatMap(({ node }) => {
      const other = node.ancestor('for_statement');
      return other && contains(other.get('left') ?? other, node) ? (other.get('body') ?? []) : [];
    })
    .filter((body) => !contains(body, loop));
  return file.source.nodesOfWord(variable.text, scope).some((use) => {
    const isWrite =
      typeof file.scopes.roleOf(use) === 'object' &&
      !use.parent?.is('augmented_assignment', 'delete_statement');
    if (isWrite || file.scopes.roleOf(use) === 'label') return false;
    if (file.scopes.lookup(use.text, use).scope !== scope) return false;
    return scopeOf(use) !== scope || !otherLoops.some((body) => contains(body, use));
  });
}

/** Whether nothing can call `send` or `throw` on what the generator function returns. */
function isOnlyIterated(owner: Node, file: PythonFile): boolean {
  const name = owner.get('name')?.text ?? '';
  if (decoratorsOf(owner).some(({ text }) => !/^(property|(static|class)method)$/.test(text)))
    return false;
  if (/^__(iter|reversed)__$/.test(name)) return true;
  if (/^['"]?([\w.]+\.)?Itera(tor|ble)\b/.test(owner.get('return_type')?.text ?? '')) return true;
  const isPrivate = /^_(?!_.*__$)/.test(name) || scopeOf(owner).is('function_definition');
  const isIterated = (word: Node): boolean => {
    const call = callOf(word.field === 'attribute' ? (word.parent ?? word) : word);
    const holder = call && wrapped(call).parent;
    return (
      holder?.is('for_statement', 'for_in_clause') === true ||
      CONSUMER.test(file.qualifiedName(holder?.parent?.get('function')) ?? '')
    );
  };
  return (
    isPrivate &&
    file.source.nodesOfWord(name).every((word) => word.parent === owner || isIterated(word))
  );
}

/** Where a file that uses `send` names a generator function that is private by its name alone. */
function senderTo(owner: Node, file: PythonFile): Place | undefined {
  const word = owner.get('name')?.text ?? '';
  if (!/^_(?!_)/.test(word) || scopeOf(owner).is('function_definition')) return undefined;
  return file.repository.usesOf({ word, kinds: ['name', 'member'], alongside: ['send'] })[0]?.place;
}

function riskOf(loop: Node, target: Node, source: Node, file: PythonFile): string | undefined {
  if (!isBuiltinIterable(source, file))
    return 'If the source is a generator or a file, closing this generator would close it too.';
  const givesTuples = /(\.items|^zip|^enumerate)$/.test(source.get('function')?.text ?? '');
  if (
    !target.is('identifier') &&
    !(givesTuples && target.children.every((member) => member.is('identifier')))
  )
    return 'Each item would be passed on as it is, and no longer as a tuple.';
  const { words } = file.source.lexed;
  const owner = scopeOf(loop);
  if (words.has('send') || !isOnlyIterated(owner, file))
    return 'A value sent into this generator would be passed on to the source.';
  const sender = senderTo(owner, file);
  return (
    sender &&
    `${describePlace(sender)} may send a value into this generator, which would be passed on to the source.`
  );
}

export default defineRewrite({
  id: 'yield-from',
  why: 'yield from passes on the items of an iterable without a loop.',
  requires: { python: '3.3' },
  looksAt: {
    words: ['for'],
    phrase: /for\b[^]{0,1000}?:[\s\\]*(?:#[^\n]*\n\s*)*yield\b/,
    nodes: ['for_statement'],
    needs: ['yield'],
  },
  check(loop, file) {
    const [target, source, body] = [loop.get('left'), loop.get('right'), loop.get('body')];
    const passed = body?.children.length === 1 ? body.children[0]?.children[0] : undefined;
    const yielded = passed?.is('yield') && !passed.token('from') ? passed.children[0] : undefined;
    if (!target || !source || !yielded || !passed?.parent?.is('expression_statement'))
      return undefined;
    const owner = scopeOf(loop);
    if (owner.token('async') || loop.get('alternative') || !mirrors(target, yielded))
      return undefined;
    const variables = target.descendants().filter((node) => node.is('identifier'));
    if (new Set(variables.map(({ text }) => text)).size < variables.length) return undefined;
    if (variables.some((variable) => outlivesLoop(variable, loop, file))) return undefined;
    if (file.source.nodesOfWord('locals', owner).length > 0) return undefined;
    return safeUnless(riskOf(loop, target, source, file), replace(loop, py`yield from ${source}`));
  },
});
