import {
  manual,
  py,
  ref,
  removeDecorator,
  replace,
  safe,
  scopeOf,
  type Edit,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { itemsOf } from './shared/assignments.js';
import { defineDjangoRewrite } from './shared/define.js';
import { inModels } from './shared/names.js';
import { staleImports } from './shared/stale-imports.js';

const NAMES = inModels(['permalink']);

function asReverse(result: Node | undefined): Edit | undefined {
  const [view, ...rest] = itemsOf(result) ?? [];
  if (!result || !view || rest.length > 2) return undefined;
  const keywords = rest.flatMap((value, index) =>
    /^(None|\(\)|\[\]|\{\})$/.test(value.text) ? [] : [py`${index ? 'kwargs' : 'args'}=${value}`],
  );
  return replace(result, py`${ref('django.urls.reverse', 'from')}(${[view, ...keywords]})`);
}

function check(node: Node, { source }: PythonFile): Finding {
  const decorator = node.parent?.is('decorator') ? node.parent : undefined;
  const definition = decorator?.next?.is('function_definition') ? decorator.next : undefined;
  const returns = definition
    ? source.nodesOfWord('return', definition).filter((word) => scopeOf(word) === definition)
    : [];
  const edits = returns.flatMap(({ parent }) => asReverse(parent?.children[0]) ?? []);
  return edits.length > 0 && edits.length === returns.length
    ? safe(removeDecorator(node), ...edits)
    : manual('Call `django.urls.reverse()` in the function, and return its result.');
}

export default defineDjangoRewrite({
  id: 'django-permalink',
  why: 'The permalink decorator gave way to calling reverse().',
  since: '1.11',
  gone: '2.1',
  visitors: () => [{ looksAt: { names: NAMES }, check }, staleImports(NAMES)],
});
