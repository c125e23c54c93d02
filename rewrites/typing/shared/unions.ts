/** Turns `Union[...]` and `Optional[...]` into a chain of `|`. */
import {
  safeUnless,
  unwrapped,
  type Finding,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { headOf, isBar, neighboursOf, operandsOf, subscriptOf, typingName } from './forms.js';
import { riskOfOriginTest } from './inspections.js';
import { allOf, supportsUnionOperator } from './operands.js';
import { riskOfGenericUnion } from './pydantic1.js';
import { evaluatorOf, usesLibrary } from './readers.js';
import { isEvaluated, respelling, type Allowed } from './respelling.js';
import { isInSignature, isKept, siteOf, type Site } from './sites.js';
import { barredUnion } from './union-layout.js';

/** Not a string, which has no `|`, nor anything that stands for several members. */
function isOneType(member: Node, file: PythonFile): boolean {
  const node = unwrapped(member);
  if (node.is('subscript')) return typingName(headOf(node), file) !== 'Unpack';
  return node.is('identifier', 'attribute', 'none', 'call') || isBar(node);
}

/** `Union[(a, b)]` is `Union[a, b]`. */
function membersOf(union: Node): readonly Node[] {
  const members = union.all('subscript');
  return members.length === 1 && members[0]?.is('tuple') ? members[0].children : members;
}

function includesNone(type: Node, file: PythonFile): boolean {
  return operandsOf(type).some((operand) => {
    const form = operand.is('subscript') ? typingName(headOf(operand), file) : undefined;
    if (form === 'Union') return membersOf(operand).some((member) => includesNone(member, file));
    return form === 'Optional' || operand.is('none');
  });
}

/** Of several `Optional` in one chain, the last supplies the None. */
function isNoneElsewhere(union: Node, member: Node, file: PythonFile): boolean {
  return (
    includesNone(member, file) ||
    neighboursOf(union).some(
      (other) => other.is('none') || (other.start > union.start && includesNone(other, file)),
    )
  );
}

function riskOfOldLibrary(site: Site, file: PythonFile): string | undefined {
  if (!isKept(site, file)) return undefined;
  if (file.supports({ pydantic: '<1.9' }) && !isInSignature(site))
    return 'pydantic understands `|` only from version 1.9.';
  const mayReachTyper = isInSignature(site) || site.role === 'alias';
  return mayReachTyper && usesLibrary('typer', file) && !file.supports({ typer: '0.12.4' })
    ? 'Typer understands `|` only from version 0.12.4.'
    : undefined;
}

/** Undefined where `|` would surely fail, or where the members are computed. */
function operandCheck(
  operands: readonly Node[],
  site: Site,
  file: PythonFile,
): Allowed | undefined {
  const isRun = isEvaluated(site, file);
  if (!isRun && !evaluatorOf(site, file)) return {};
  const answers = operands.map((operand) => supportsUnionOperator(operand, file));
  const doubted = operands.find((_, index) => !answers[index]);
  if (doubted && isRun && (allOf(answers) === false || site.role === 'value')) return undefined;
  if (doubted)
    return {
      risk: `The code does not show that \`${headOf(doubted).text}\` is a type, which \`|\` needs.`,
    };
  return {};
}

/** `Union[KINDS]` spreads a tuple, so its lone member need not be a type. */
function riskOfLoneMember(member: Node, site: Site, file: PythonFile): string | undefined {
  const isForeign = /^(?!builtins\.|typing\.)./.test(file.qualifiedName(member) ?? '');
  const isClass = (): boolean =>
    file.types.possibleTypesOf(member).every(({ kind }) => kind === 'class');
  return isForeign && isEvaluated(site, file) && !isClass()
    ? `\`${member.text}\` may be a tuple of types.`
    : undefined;
}

export function checkUnion(name: Node, file: PythonFile): Finding | undefined {
  const union = subscriptOf(name);
  const members = union ? membersOf(union) : [];
  const [first] = members;
  const isOptional = file.refersTo(name, 'typing.Optional');
  if (!union || !first || (isOptional && members.length > 1)) return undefined;
  const nones = members.filter((member) => unwrapped(member).is('none'));
  if (nones.length === members.length || nones.length > 1) return undefined;
  if (!members.every((member) => isOneType(member, file))) return undefined;

  const site = siteOf(union, file);
  const allowed = respelling(site, '3.10', file);
  const neighbours = neighboursOf(union);
  if (!allowed || (nones.length > 0 && neighbours.some((other) => other.is('none'))))
    return undefined;
  const operands = operandCheck([...members, ...neighbours], site, file);
  if (!operands) return undefined;
  // From 3.14 both spellings make the same object.
  const riskOfObject = file.supports({ python: '3.14' })
    ? undefined
    : (allowed.risk ??
      riskOfOldLibrary(site, file) ??
      riskOfGenericUnion([...members, ...neighbours], site, file) ??
      riskOfOriginTest(site, file));
  const addsNone = isOptional && !isNoneElsewhere(union, first, file);
  const riskOfTuple =
    !isOptional && members.length === 1 ? riskOfLoneMember(first, site, file) : undefined;
  return safeUnless(
    operands.risk ?? riskOfTuple ?? riskOfObject,
    barredUnion(union, members, addsNone, file),
  );
}
