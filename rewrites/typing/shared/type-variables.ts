/** Reads `T = TypeVar("T", ...)` and writes it as a type parameter. */
import {
  argumentsOf,
  describePlace,
  isStringStatement,
  quotedExpression,
  scopeOf,
  statementOf,
  stringValue,
  type Binding,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { lastName, typingName } from './forms.js';
import { evaluationOf } from './inspections.js';
import { siteOf } from './sites.js';
import { partsOf } from './visitors.js';

export interface TypeVariable {
  name: string;
  /** As it stands in brackets, such as `T: Base` or `**P`. */
  parameter: string;
  /** The bound, constraints and default. */
  details: readonly Node[];
  hasDefault: boolean;
}

const STARS: Readonly<Record<string, string>> = { TypeVar: '', TypeVarTuple: '*', ParamSpec: '**' };
const INFERRED = ['covariant', 'contravariant', 'infer_variance'];
const DECLARATION = /^typing(_extensions)?\.(TypeVar|TypeVarTuple|ParamSpec)\(\)$/;
/** How type variables are named, for those that another package declares. */
const VARIABLE_NAME = /^_*([A-Z]{1,2}\d?|Ts|T[A-Z][a-z]\w*|T_\w+|\w+T\d?|\w+_(co|contra))$/;

/** The call of TypeVar, ParamSpec or TypeVarTuple that is the name's only value. */
export function declarationOf(name: Node, file: PythonFile): Node | undefined {
  const call = file.valueOf(name);
  return Object.hasOwn(STARS, typingName(call?.get('function'), file) ?? '') ? call : undefined;
}

/** Type parameters and `type` statements are evaluated on demand, so they need no quotes. */
export function unquoted(type: Node): Node {
  return (type.is('string') && quotedExpression(type)) || type;
}

function declaredBy(call: Node, name: string, file: PythonFile): TypeVariable | undefined {
  const { positional, keywords, hasSplat, value } = argumentsOf(call);
  const [label, ...constraints] = positional;
  const [bound, fallback] = [value('bound'), value('default')];
  const stars = STARS[typingName(call.get('function'), file) ?? ''] ?? '';
  const isKnown = [...keywords.keys()].every((key) =>
    ['bound', 'default', ...INFERRED].includes(key),
  );
  if (hasSplat || !isKnown || stringValue(label) !== name || scopeOf(call).parent) return undefined;
  if ((fallback && !file.supports({ python: '3.13' })) || (stars && bound)) return undefined;
  const limit =
    constraints.length > 0
      ? `(${constraints.map((type) => unquoted(type).text).join(', ')})`
      : bound && unquoted(bound).text;
  const limited = limit ? `${name}: ${limit}` : stars + name;
  return {
    name,
    parameter: fallback ? `${limited} = ${unquoted(fallback).text}` : limited,
    details: [...constraints, bound ?? [], fallback ?? []].flat(),
    hasDefault: fallback !== undefined,
  };
}

function namesIn(types: readonly Node[], file: PythonFile): Node[] {
  return types
    .flatMap((type) => partsOf(type, file))
    .filter((node) => node.is('identifier', 'attribute') && node.field !== 'attribute');
}

/** Whether it is, or by its name may be, an old-style type variable. */
function isVariable(name: Node, file: PythonFile): boolean {
  if (declarationOf(name, file) || typingName(name, file) === 'AnyStr') return true;
  const qualified = file.qualifiedName(name);
  if (!qualified || typingName(name, file) || name.field === 'value' || name.field === 'object')
    return false;
  const { kind, madeBy = '' } = file.repository.definitionOf(qualified);
  return DECLARATION.test(madeBy) || (kind !== 'class' && VARIABLE_NAME.test(lastName(name, file)));
}

/** The old-style type variables in these types, in order of first use. */
export function variableNamesIn(types: readonly Node[], file: PythonFile): Node[] {
  const names = namesIn(types, file).filter((name) => isVariable(name, file));
  return names.filter((name, index) => names.findIndex(({ text }) => text === name.text) === index);
}

/** Such as `[T, **P]`. Undefined unless all can be written at this place, since old and new do not mix. */
export function asParameters(
  names: readonly Node[],
  at: Node,
  file: PythonFile,
): string | undefined {
  if (names.length === 0) return '';
  const variables = names.flatMap((name): TypeVariable | [] => {
    if (name.is('identifier') && typingName(name, file) === 'AnyStr')
      return {
        name: name.text,
        parameter: `${name.text}: (bytes, str)`,
        details: [],
        hasDefault: false,
      };
    const call = declarationOf(name, file);
    return (call && declaredBy(call, name.text, file)) ?? [];
  });
  const isOrdered = variables.every(
    ({ hasDefault }, index) => hasDefault || !variables[index - 1]?.hasDefault,
  );
  const isListed = ({ text }: Node): boolean => variables.some(({ name }) => name === text);
  const meansTheSame = (name: Node): boolean =>
    !name.is('identifier') ||
    (!file.scopes.lookup(name.text, at).scope.parent &&
      (isListed(name) || !isVariable(name, file)));
  const details = variables.flatMap((variable) => variable.details);
  return variables.length === names.length &&
    isOrdered &&
    namesIn(details, file).every(meansTheSame)
    ? `[${variables.map(({ parameter }) => parameter).join(', ')}]`
    : undefined;
}

/** For each time that a string other than a docstring, or a type comment, spells the name: the node there. */
export function mentionsOf(name: string, within: Node): Node[] {
  const { source } = within;
  return [...within.text.matchAll(new RegExp(`(?<![\\w.%])${name}(?!\\w)`, 'g'))].flatMap(
    ({ index }) => {
      const position = within.start + index;
      const comment = source.commentOnLine(position);
      if (comment && comment.start < position)
        return /^#\s*type:/.test(source.slice(comment)) ? source.nodeAt(position) : [];
      const node = source.isInString(position) ? source.nodeAt(position) : undefined;
      return node?.is('string_content') && !isStringStatement(statementOf(node)) ? node : [];
    },
  );
}

export function meansTypeParameter(name: string, at: Node, file: PythonFile): boolean {
  return file.scopes.lookup(name, at).bindings[0]?.kind === 'type-parameter';
}

/** Before 3.12.4, `get_type_hints` looks for the names of a deferred annotation in the module alone. */
export function riskOfLookup(uses: readonly Node[], file: PythonFile): string | undefined {
  if (file.supports({ python: '3.12.4' })) return undefined;
  const evaluation = uses
    .map((use) => siteOf(use, file))
    .filter(
      ({ role, isQuoted }) =>
        role === 'annotation' && (isQuoted || file.hasFutureImport('annotations')),
    )
    .map((site) => evaluationOf(site, file))
    .find(Boolean);
  return (
    evaluation &&
    `${describePlace(evaluation.place)} evaluates annotations, and before Python 3.12.4 does not find type parameters.`
  );
}

/** Whether code reads a module's name other than through a type parameter that hides it. */
export function isStillRead(binding: Binding, file: PythonFile): boolean {
  return file.scopes.usesOf(binding).some((use) => !meansTypeParameter(use.text, use, file));
}
