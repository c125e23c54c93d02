import {
  argumentsOf,
  callOf,
  classOfMethod,
  decoratorsOf,
  defineRewrite,
  firstParameter,
  replaceRange,
  safeUnless,
  scopeOf,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';

const RETURNS_SAME_CLASS =
  /^(attr\.(s|attrs|attributes|dataclass)|dataclasses\.dataclass|functools\.total_ordering|enum\.unique|typing(_extensions)?\.(final|runtime_checkable)|unittest\.(skip\w*|expectedFailure)|(unittest\.)?mock\.patch(\.\w+)?|pytest\.mark\.\w+|zope\.interface\.implementer|[\w.]+\.python_2_unicode_compatible|django\.(contrib\.admin\.register|test(\.utils)?\.(\w+_settings|tag)|utils\.(deconstruct\.deconstructible|decorators\.method_decorator)))$/;

/** The definitions that `Outer.Inner` may mean. */
function meanings(name: Node | undefined, file: PythonFile): (Node | undefined)[] {
  if (name?.is('identifier'))
    return file.scopes.lookup(name.text, name).bindings.map(({ value }) => value);
  if (!name?.is('attribute')) return [];
  const member = name.get('attribute')?.text ?? '';
  return meanings(name.get('object'), file).flatMap((outer) =>
    outer ? file.scopes.bindingsIn(outer, member).map(({ value }) => value) : [undefined],
  );
}

/** These build a second class, which the compiler's hidden reference does not name. */
function isRebuilt(owner: Node, file: PythonFile): boolean {
  return (
    argumentsOf(owner).positional.some((base) =>
      /\bNamedTuple$/.test(file.qualifiedName(base) ?? ''),
    ) ||
    decoratorsOf(owner).some(({ text }) => /\bslots\s*=(?!\s*False)|\badd_metaclass\b/.test(text))
  );
}

/** What a plain function returns, if it ends in its only `return`. */
function resultOf(definition: Node | undefined, file: PythonFile): Node | undefined {
  if (!definition?.is('function_definition') || decoratorsOf(definition).length > 0)
    return undefined;
  const [only, ...others] = file.source
    .nodesOfWord('return', definition)
    .filter((keyword) => scopeOf(keyword) === definition);
  const isLast = others.length === 0 && only?.parent === definition.get('body')?.children.at(-1);
  return isLast ? only?.parent?.children[0] : undefined;
}

function keepsClass(decorator: Node, file: PythonFile): boolean {
  const name = decorator.get('function') ?? decorator;
  if (RETURNS_SAME_CLASS.test(file.qualifiedName(name) ?? '')) return true;
  const { value, file: home } = file.valueElsewhere(name) ?? { value: file.valueOf(name), file };
  const made = decorator.is('call') ? resultOf(value, home) : undefined;
  const definition = decorator.is('call') ? made && home.valueOf(made) : value;
  const result = resultOf(definition, home);
  const binding = result && home.names.soleBinding(result);
  return (
    definition !== undefined && binding !== undefined && binding.node === firstParameter(definition)
  );
}

function riskOf(owner: Node, bindings: number, file: PythonFile): string | undefined {
  if (bindings > 1)
    return 'The name of the class is bound more than once, so it may mean another class.';
  const unknown = decoratorsOf(owner).find((decorator) => !keepsClass(decorator, file));
  return (
    unknown &&
    `\`@${(unknown.get('function') ?? unknown).text}\` may replace the class with another.`
  );
}

export default defineRewrite({
  id: 'super-arguments',
  why: 'In a method, super() finds the class and the instance by itself.',
  looksAt: { words: ['super'], phrase: /super\s*\((?!\))/, needs: ['class'] },
  check(node, file) {
    const call = callOf(node);
    const list = call?.get('arguments');
    if (!call || !list || !file.refersTo(node, 'builtins.super')) return undefined;
    const [named, instance, ...rest] = argumentsOf(call).all;
    const method = scopeOf(call);
    const owner = method.is('function_definition') ? classOfMethod(method) : undefined;
    if (!owner || !instance || rest.length > 0) return undefined;
    if (instance.text !== firstParameter(method)?.text || isRebuilt(owner, file)) return undefined;
    if (file.scopes.bindingsIn(method, '__class__').length > 0) return undefined;
    const classes = named?.text === '__class__' ? [owner] : meanings(named, file);
    if (!classes.includes(owner)) return undefined;
    return safeUnless(riskOf(owner, classes.length, file), replaceRange(list, '()'));
  },
});
