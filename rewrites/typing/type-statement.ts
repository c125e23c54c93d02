import {
  argumentsOf,
  asStatement,
  callOf,
  defineRewrite,
  isTypeCheckingOnly,
  py,
  replace,
  replaceRange,
  safeUnless,
  scopeOf,
  stringValue,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { inTyping, subscriptOf } from './shared/forms.js';
import { evaluatorOf } from './shared/readers.js';
import { isUsedAsValue } from './shared/respelling.js';
import { siteOf } from './shared/sites.js';
import { asParameters, unquoted, variableNamesIn } from './shared/type-variables.js';

function riskOf(name: Node, uses: readonly Node[], file: PythonFile): string | undefined {
  if (file.isStub || isTypeCheckingOnly(name)) return undefined;
  const binding = file.names.soleBinding(name);
  const isPrivate = binding && name.text.startsWith('_') && !file.isReExported(binding);
  const isOnlyAnnotation = uses
    .map((use) => siteOf(use, file))
    .every((site) => site.role === 'annotation' && !evaluatorOf(site, file));
  return isPrivate && isOnlyAnnotation
    ? undefined
    : 'The name becomes a wrapper around the type, which `isinstance` and other run-time uses do not see through.';
}

function checkAnnotated(marker: Node, file: PythonFile): Finding | undefined {
  const assignment = marker.field === 'type' ? marker.parent : undefined;
  const [name, value] = [assignment?.get('left'), assignment?.get('right')];
  const binding = name && file.names.soleBinding(name);
  if (!name || !value || !binding || scopeOf(name).is('function_definition')) return undefined;
  const uses = file.scopes.usesOf(binding);
  const needsTheType = (use: Node): boolean =>
    use.field === 'object' ||
    (/^(base|indifferent)$/.test(siteOf(use, file).role) && !isInCast(use, file));
  if (isUsedAsValue(name, file) || uses.some(needsTheType)) return undefined;
  const parameters = asParameters(variableNamesIn([value], file), name, file);
  if (parameters === undefined || (!parameters && uses.some(subscriptOf))) return undefined;
  return safeUnless(
    riskOf(name, uses, file),
    replaceRange({ start: name.start, end: marker.end }, `type ${name.text}${parameters}`),
    replace(value, unquoted(value)),
  );
}

function isInCast(use: Node, file: PythonFile): boolean {
  return file.refersTo(use.ancestor('call')?.get('function'), ...inTyping('cast'));
}

function checkCall(callee: Node, file: PythonFile): Finding | undefined {
  const call = callOf(callee);
  const assignment = call?.parent?.is('assignment') ? call.parent : undefined;
  const name = assignment?.get('left');
  if (!call || !assignment || !name || !asStatement(assignment) || assignment.get('type'))
    return undefined;
  const { value, hasSplat } = argumentsOf(call);
  const [type, listed] = [value('value', 1), value('type_params')];
  if (!type || hasSplat || stringValue(value('name', 0)) !== name.text) return undefined;
  const parameters =
    listed?.is('tuple') === false ? undefined : asParameters(listed?.children ?? [], name, file);
  const isSettled = !scopeOf(name).parent && file.names.soleBinding(name) !== undefined;
  if (parameters === undefined) return undefined;
  return safeUnless(
    !isSettled && 'The value is evaluated later, when its names may mean something else.',
    replace(assignment, py([`type ${name.text}${parameters} = `, ''], unquoted(type))),
  );
}

export default defineRewrite({
  id: 'type-statement',
  why: 'The type statement declares an alias, and TypeAlias is deprecated.',
  requires: { python: '3.12' },
  visitors: () => [
    { looksAt: { names: inTyping('TypeAlias') }, check: checkAnnotated },
    { looksAt: { names: inTyping('TypeAliasType') }, check: checkCall },
  ],
});
