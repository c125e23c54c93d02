import {
  defineRewrite,
  py,
  replaceRange,
  safeUnless,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { headOf, inTyping, lastName, subscriptOf, typingName } from './shared/forms.js';
import { evaluatorOf } from './shared/readers.js';
import { isEvaluated, respelling } from './shared/respelling.js';
import { siteOf } from './shared/sites.js';
import { typeVisitors } from './shared/visitors.js';

/** Among type arguments, or as the annotation of `*args`. That of `**kwargs` has no starred form. */
function takesStar({ field, parent }: Node): boolean {
  if (field === 'type') return parent?.children[0]?.is('list_splat_pattern') ?? false;
  return field === 'subscript' || (parent?.is('list') === true && parent.field === 'subscript');
}

/** The star iterates, which an alias made by a `type` statement does not allow. */
function isIterable(type: Node, file: PythonFile): boolean {
  if (type.is('subscript')) return /^[Tt]uple$/.test(lastName(headOf(type), file));
  const qualified = file.qualifiedName(type);
  if (qualified)
    return /\.TypeVarTuple\(\)$/.test(file.repository.definitionOf(qualified).madeBy ?? '');
  return (
    file.names.soleBinding(type)?.kind === 'type-parameter' ||
    typingName(file.valueOf(type)?.get('function'), file) === 'TypeVarTuple'
  );
}

export default defineRewrite({
  id: 'unpack-star',
  why: '*Ts says Unpack[Ts] with no import.',
  requires: { python: '3.11' },
  visitors: () =>
    typeVisitors(inTyping('Unpack'), (name, file) => {
      const unpack = subscriptOf(name);
      const [type, ...more] = unpack?.all('subscript') ?? [];
      if (!unpack || !takesStar(unpack) || more.length > 0) return undefined;
      if (!type?.is('identifier', 'attribute', 'subscript')) return undefined;
      const site = siteOf(unpack, file);
      const isRun = isEvaluated(site, file) || evaluatorOf(site, file) !== undefined;
      const risk =
        isRun && !isIterable(type, file)
          ? 'The code does not show that the operand is a TypeVarTuple or a tuple type, which `*` needs.'
          : respelling(site, '3.11', file)?.risk;
      return safeUnless(risk, replaceRange(unpack, py`*${type}`));
    }),
});
