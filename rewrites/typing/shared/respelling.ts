/** Whether a type may be spelled in a newer way, which makes another object at run time. */
import {
  argumentsOf,
  describePlace,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { isString, neighboursOf, subscriptOf } from './forms.js';
import { inspectionByBase, inspectionOf, riskOfComparison } from './inspections.js';
import { riskOfClassInField } from './pydantic1.js';
import { evaluatorOf } from './readers.js';
import { isForwardReference, isKept, siteOf, type Site } from './sites.js';

/** The change may be made: safely, unless there is a risk. */
export interface Allowed {
  risk?: string;
}

export function isEvaluated({ root, isQuoted }: Site, file: PythonFile): boolean {
  return !isQuoted && !file.isNeverEvaluated(root);
}

/** Whether code in this file gets hold of an alias, rather than only annotating with it. */
export function isUsedAsValue(name: Node | undefined, file: PythonFile): boolean {
  const binding = name && file.names.soleBinding(name);
  if (!binding) return false;
  return file.once(binding, () =>
    file.scopes.usesOf(binding).some((use) => {
      const { role, root } = siteOf(use, file);
      const isAssigned = root.field === 'right' && root.parent?.is('assignment');
      return (
        (role === 'value' && !isAssigned) || neighboursOf(subscriptOf(use) ?? use).some(isString)
      );
    }),
  );
}

function riskOfJoinedText(alias: string, file: PythonFile): string | undefined {
  if (file.supports({ python: '3.14' })) return undefined;
  const [use] = file.repository.usesOf({ word: alias, actions: ['join-text'] });
  return (
    use &&
    `${describePlace(use.place)} joins \`${alias}\` to a string with \`|\`, which only \`typing\` allows.`
  );
}

function riskOfNewObject(site: Site, file: PythonFile): string | undefined {
  if (!isKept(site, file)) return undefined;
  const { role, root } = site;
  const alias = role === 'alias' ? root.parent?.get('left') : undefined;
  if (role === 'value' || isUsedAsValue(alias, file))
    return 'The type is used as a value, and the new spelling makes a different object.';
  const inspection = inspectionOf(site, file);
  if (inspection)
    return `This file inspects types (\`${inspection}\`), and would see a different object.`;
  const use = inspectionByBase(site, file);
  if (use)
    return `${describePlace(use.place)} reads annotations for a base class, and would see a different object.`;
  return alias && riskOfJoinedText(alias.text, file);
}

/** `since` is the first Python that can evaluate the new spelling. */
export function respelling(site: Site, since: string, file: PythonFile): Allowed | undefined {
  if (file.isStub || file.supports({ python: since })) return { risk: riskOfNewObject(site, file) };
  if (site.role !== 'annotation' || !file.hasFutureImport('annotations')) return undefined;
  const reader = evaluatorOf(site, file);
  if (reader?.library) return undefined;
  return {
    risk:
      reader && `${reader.label} may evaluate the annotation, which fails before Python ${since}.`,
  };
}

/** Before 3.11, `list["Node"]` keeps a plain string where `List["Node"]` has a reference to resolve. */
function riskOfPlainString(type: Node, site: Site, file: PythonFile): string | undefined {
  if (file.supports({ python: '3.11' }) || !/['"]/.test(type.text)) return undefined;
  const hasReference = type
    .descendants()
    .some((node) => node.is('string') && isForwardReference(node, file));
  const reader = hasReference ? evaluatorOf(site, file) : undefined;
  return (
    reader && `Before Python 3.11, ${reader.label} may not resolve a quoted name in the new form.`
  );
}

/** An alias from typing adds `Generic` to the bases, and so can decide where an earlier one puts it. */
function riskOfBaseOrder({ role, root }: Site, file: PythonFile): string | undefined {
  const owner = role === 'base' && !file.isStub ? root.ancestor('class_definition') : undefined;
  const followsGeneric =
    owner &&
    argumentsOf(owner).positional.some((base) => base.is('subscript') && base.start < root.start);
  return followsGeneric ? 'The place of `Generic` among the base classes may change.' : undefined;
}

/** For putting the class itself in the place of its alias in typing, such as `list` for `List`. */
export function unaliasing(name: Node, file: PythonFile): Allowed | undefined {
  const site = siteOf(name, file);
  const type = subscriptOf(name) ?? name;
  // Only the alias accepts `| "Node"`.
  if (isEvaluated(site, file) && neighboursOf(type).some(isString)) return undefined;
  const allowed = respelling(site, '3.9', file);
  return (
    allowed && {
      risk:
        allowed.risk ??
        riskOfPlainString(type, site, file) ??
        riskOfBaseOrder(site, file) ??
        riskOfClassInField(name, site, file) ??
        riskOfComparison(name, site, file),
    }
  );
}
