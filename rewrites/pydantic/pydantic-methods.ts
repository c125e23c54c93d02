import {
  addArguments,
  argumentsOf,
  callOf,
  defineRewrite,
  isBehindFeatureTest,
  isFallback,
  isRedefined,
  isTarget,
  manual,
  py,
  ref,
  replace,
  safeUnless,
  unknownReceiver,
  verdictOn,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { riskOfExtras } from './shared/extras.js';
import { METHODS, type Method } from './shared/methods.js';
import { classBehind, lineageOf, MODELS, usesVersion1 } from './shared/models.js';

/** Whether a use on an unknown object looks enough like pydantic's to be worth listing. */
function looksLikeModel(node: Node, name: string, file: PythonFile): boolean {
  const receiver = node.children[0] ?? node;
  if (usesVersion1(file) || file.typeOf(receiver)?.isComplete) return false;
  if (/^(parse_obj|parse_raw|from_orm|update_forward_refs)$/.test(name)) return true;
  const keywords = [...argumentsOf(callOf(node) ?? node).keywords.keys()];
  if (keywords.some((keyword) => /^(by_alias|exclude_\w+|update)$/.test(keyword))) return true;
  const { words } = file.source.lexed;
  return (
    /^(dict|__fields(_set)?__)$/.test(name) &&
    (words.has('pydantic') || words.has('fastapi')) &&
    verdictOn(receiver, MODELS, file, undefined, true) === 'unknown'
  );
}

function renamed(node: Node, method: Method, doubt: string | false | undefined): Finding {
  const [receiver, name] = node.children as [Node, Node];
  const call = callOf(node) ?? node;
  const { all, keywords, positional, hasSplat } = argumentsOf(call);
  const fits =
    !(method.passes && all.length > 0) &&
    positional.length <= (method.positionals ?? Infinity) &&
    [...keywords.keys()].every((keyword) => method.keywords?.test(keyword) ?? true);
  if (!method.to || !fits) return manual(method.advice ?? `Use \`${method.to}\`.`);
  const mayPassMore = hasSplat && method.keywords && name.text !== 'dict';
  const risk = doubt || method.risk || (mayPassMore && `\`${method.to}\` takes fewer arguments.`);
  // `model_fields` on an instance is deprecated in its turn, but only `self` is surely no class.
  const isOnInstance = name.text === '__fields__' && !doubt && receiver.text === 'self';
  const added = method.passes ? [addArguments(call, [method.passes])] : [];
  return isOnInstance
    ? safeUnless(risk, replace(node, py`${ref('builtins.type')}(${receiver}).model_fields`))
    : safeUnless(risk, replace(name, method.to), ...added);
}

function onOwnModel(
  node: Node,
  method: Method,
  model: Node,
  file: PythonFile,
): Finding | undefined {
  const name = node.get('attribute')?.text ?? '';
  const { definitions, hasForeignBase } = lineageOf(model, file);
  if (definitions.some((owner) => file.scopes.bindingsIn(owner, name).length > 0)) return undefined;
  const readsAttributes = definitions.some((owner) =>
    ['from_attributes', 'orm_mode'].some((word) => owner.text.includes(word)),
  );
  if (name === 'from_orm' && !readsAttributes && !hasForeignBase)
    return manual('Set `from_attributes=True` in the config, then use `model_validate`.');
  const risk = overrideRisk(node, method, hasForeignBase, file) || riskOfExtras(node, model, file);
  return renamed(node, method, risk);
}

/** The old method calls the new one on `self`, so an override of either may be passed by. */
function overrideRisk(
  node: Node,
  method: Method,
  hasForeignBase: boolean,
  file: PythonFile,
): string | false {
  const [receiver, name] = node.children as [Node, Node];
  const isSuper = file.refersTo(receiver.get('function'), 'builtins.super');
  const skipped = (isSuper && method.to) || name.text;
  return (
    (hasForeignBase || isRedefined(skipped, file)) &&
    `A base class or a subclass may have a \`${skipped}\` of its own.`
  );
}

function findingFor(node: Node, method: Method, file: PythonFile): Finding | undefined {
  const [receiver, name] = node.children as [Node, Node];
  const type = file.typeOf(receiver);
  const owner = classBehind(receiver, file);
  const isModel = owner ? file.isSubclass(owner, MODELS) : file.isInstance(receiver, MODELS);
  if (isModel && owner) return onOwnModel(node, method, owner, file);
  // `super()` in a direct subclass, or a value annotated with the base class itself.
  if (isModel)
    return renamed(
      node,
      method,
      overrideRisk(node, method, type?.classes.length !== 1, file) ||
        riskOfExtras(node, undefined, file),
    );
  if (isModel === false || isRedefined(name.text, file) || !looksLikeModel(node, name.text, file))
    return undefined;
  const finding = renamed(node, method, unknownReceiver(receiver, MODELS));
  return finding.level === 'manual' ? undefined : finding;
}

export default defineRewrite({
  id: 'pydantic-methods',
  why: "In pydantic 2 a model's methods start with model_.",
  requires: { pydantic: '2.0' },
  looksAt: { attributes: Object.keys(METHODS) },
  check(node, file) {
    const name = node.get('attribute');
    const method = METHODS[name?.text ?? ''];
    if (!name || !method || isTarget(node)) return undefined;
    if (!callOf(node) && !/^(__|parse_obj|from_orm)/.test(name.text)) return undefined;
    const finding = findingFor(node, method, file);
    return finding && !isFallback(node) && !isBehindFeatureTest(node)
      ? { ...finding, at: name }
      : undefined;
  },
});
