/** The decorators, bases and metaclasses that get hold of a definition, and so of its annotations. */
import {
  classOfMethod,
  decoratorsOf,
  type ClassInfo,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { headOf, typingName } from './forms.js';
import type { Site } from './sites.js';

/** Packages whose base classes and decorators leave annotations unevaluated. */
const INDIFFERENT =
  /^(abc|asyncio|attrs?|builtins|click|collections|contextlib|dataclasses|enum|functools|io|logging|mock|pytest|threading|typing|typing_extensions|unittest|warnings)\./;

export interface Builder {
  /** For a message. */
  spelling: string;
  /** Where it comes from, if that is known. */
  qualified?: string;
}

export function unknownDecorators(definition: Node | undefined, file: PythonFile): Node[] {
  return (definition ? decoratorsOf(definition) : [])
    .map((decorator) => decorator.get('function') ?? decorator)
    .filter(
      (decorator) =>
        !INDIFFERENT.test(file.qualifiedName(decorator) ?? '') &&
        !typingName(decorator, file) &&
        !/\.[gs]etter$|\.deleter$/.test(decorator.text),
    );
}

function foreignDecorator(definition: Node | undefined, file: PythonFile): Builder | undefined {
  const found = unknownDecorators(definition, file).find(
    (decorator) => !file.valueOf(decorator)?.is('function_definition'),
  );
  return found && { spelling: found.text, qualified: file.qualifiedName(found) };
}

/** The decorators and the metaclass of a class. Those that this file defines show what they read. */
function buildersNamedBy({ decorators, keywords, place }: ClassInfo, file: PythonFile): string[] {
  const isPlainHere = (name: string): boolean => {
    const [{ value } = {}] = file.scopes.bindingsIn(file.source.root, name);
    if (!value?.is('class_definition')) return value?.is('function_definition') === true;
    const { classes, hasUnknownBase } = file.types.instancesOf(value);
    return !hasUnknownBase && classes.every((each) => INDIFFERENT.test(each));
  };
  return [...decorators, keywords.metaclass ?? []]
    .flat()
    .flatMap(({ name }) => name ?? [])
    .filter((name) => name !== 'type' && !(place.path === file.path && isPlainHere(name)));
}

function foreignBuilder(owner: Node, file: PythonFile): Builder | undefined {
  const bases = owner.get('superclasses')?.children.map(headOf) ?? [];
  if (bases.every((base) => typingName(base, file))) return undefined;
  const { classes, definitions, hasUnknownBase } = file.types.instancesOf(owner);
  const qualified = [
    ...classes,
    ...definitions.flatMap((info) => buildersNamedBy(info, file)),
  ].find((name) => !INDIFFERENT.test(name));
  if (qualified) return { spelling: qualified.replace(/^.*\.|\(\)$/g, ''), qualified };
  const unknown = hasUnknownBase ? bases.find((base) => !typingName(base, file)) : undefined;
  return unknown && { spelling: unknown.text };
}

/** The function or class whose annotation this is. */
export function ownerOf({ role, root }: Site): Node | undefined {
  return role === 'annotation'
    ? root.ancestor('function_definition', 'class_definition')
    : undefined;
}

/** The decorator, base or metaclass from elsewhere that gets hold of an annotation. */
export function foreignCodeAt(site: Site, file: PythonFile): Builder | undefined {
  const owner = ownerOf(site);
  if (!owner) return undefined;
  return (
    foreignDecorator(owner, file) ??
    (owner.is('class_definition')
      ? file.once(`builder of ${owner.start}`, () => foreignBuilder(owner, file))
      : foreignDecorator(classOfMethod(owner), file))
  );
}
