/** Metaclasses, and class decorators that do nothing in Python 3. */
import {
  addArguments,
  argumentsOf,
  callOf,
  decoratorsOf,
  insertAfter,
  py,
  ref,
  removeDecorator,
  removeElement,
  replace,
  replaceRange,
  safe,
  safeUnless,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { ignoresObjectBase } from '../../shared/metaclasses.js';
import { plainCall, unary } from './calls.js';
import type { Helper } from './library.js';

/** With another base beside it, the helper drops that base. */
export const withMetaclass: Helper = (use) => {
  const call = callOf(use);
  const list = call?.parent;
  if (!call || list?.field !== 'superclasses' || list.children.length > 1) return undefined;
  const { all, positional, keywords } = argumentsOf(call);
  const [metaclass, ...bases] = all;
  const inner = call.get('arguments');
  if (!metaclass || !inner || metaclass !== positional[0] || keywords.size > 0) return undefined;
  const keyword = py`metaclass=${metaclass}`;
  const last = bases.at(-1);
  if (!last || !inner.text.includes('\n') || call.start > list.start + 1)
    return safe(replace(call, [...bases, keyword]));
  // Bases on lines of their own stay there, with their comments.
  const { lines } = use.source;
  const isOnOwnLine = lines.startsLine(metaclass.start) && lines.startsLine(last.start);
  return safe(
    replaceRange({ start: list.start, end: inner.start }, ''),
    removeElement(metaclass),
    isOnOwnLine ? addArguments(call, [keyword]) : insertAfter(last, py`, ${keyword}`),
    replaceRange({ start: inner.end, end: list.end }, ''),
  );
};

/** The decorator builds the class a second time, which a metaclass or a base may notice. */
function rebuildingRisk(
  definition: Node,
  call: Node,
  metaclass: Node,
  file: PythonFile,
): string | undefined {
  if (decoratorsOf(definition).at(-1) !== call)
    return 'The decorators below this one will get a class that has its metaclass already.';
  const isPlain = argumentsOf(definition).all.every((base) =>
    file.refersTo(base, 'builtins.object'),
  );
  return isPlain || file.refersTo(metaclass, 'abc.ABCMeta')
    ? undefined
    : 'The class will be created once, where its bases now see it created twice.';
}

export const addMetaclass: Helper = (use, file) => {
  const found = plainCall(use);
  const definition =
    found?.call.parent?.is('decorator') && found.call.parent.parent?.get('definition');
  if (!found || !definition || !definition.is('class_definition') || found.rest.length > 0)
    return undefined;
  const { keywords, all } = argumentsOf(definition);
  if (keywords.size > 0 || all.some((base) => /with_metaclass|^\*\*/.test(base.text)))
    return undefined;
  // The decorator hands the metaclass `(object,)` where the class names no base.
  const bases =
    all.length > 0 || ignoresObjectBase(found.first, file) ? [] : [ref('builtins.object')];
  return safeUnless(
    rebuildingRisk(definition, found.call, found.first, file),
    removeDecorator(found.call),
    addArguments(definition, [...bases, py`metaclass=${found.first}`]),
  );
};

export const identity = unary((value) => value);

export const idleDecorator: Helper = (use, file) =>
  use.parent?.is('decorator') ? safe(removeDecorator(use)) : identity(use, file);
