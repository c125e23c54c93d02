import {
  contains,
  defineRewrite,
  replace,
  safeUnless,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { isStillRead, mentionsOf, riskOfLookup } from './shared/type-variables.js';

function checkName(name: Node, owner: Node, file: PythonFile): Finding | [] {
  const { source, scopes } = file;
  const bindings = scopes.allBindings(name.text).filter(({ node }) => contains(owner, node));
  const [binding] = bindings;
  const plain = /^_([A-Z]\w*(?<!_))$/.exec(name.text)?.[1];
  if (!plain || binding?.node !== name || binding.kind !== 'type-parameter' || bindings.length > 1)
    return [];
  const isTaken = source.lexed.words.positionsOf(plain, owner).length > 0;
  if (isTaken || [plain, name.text].some((word) => mentionsOf(word, owner).length > 0)) return [];
  // The module's own declaration is found by this name, so it has to go first.
  const outer = scopes.bindingsIn(source.root, name.text)[0];
  if (outer && !isStillRead(outer, file)) return [];
  const occurrences = [name, ...scopes.usesOf(binding)];
  // A default value is evaluated outside the parameters' scope.
  if (occurrences.some((use) => isInDefault(use, owner))) return [];
  const risk = outer && riskOfLookup(occurrences, file);
  return { ...safeUnless(risk, ...occurrences.map((node) => replace(node, plain))), at: name };
}

function isInDefault(use: Node, owner: Node): boolean {
  const parameters = owner.get('parameters')?.children ?? [];
  return parameters.some((parameter) => {
    const value = parameter.get('value');
    return value !== undefined && contains(value, use);
  });
}

export default defineRewrite({
  id: 'type-parameter-names',
  why: 'A type parameter is private to its definition, so it needs no underscore.',
  requires: { python: '3.12' },
  looksAt: {
    text: /\b(?:def|class|type) +\w+ *\[[^\]]*\b_[A-Z]/,
    nodes: ['function_definition', 'class_definition', 'type_alias_statement'],
  },
  check(owner, file) {
    const list = owner.get('type_parameters') ?? owner.get('left');
    return list
      ?.descendants()
      .flatMap((node) => (node.is('identifier') ? checkName(node, owner, file) : []));
  },
});
