import {
  addArguments,
  argumentsOf,
  callOf,
  manual,
  ref,
  removeElement,
  replace,
  safe,
  stringValue,
  unsafe,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { staleImports } from './shared/stale-imports.js';

const NAMES = ['django.shortcuts.render_to_response'];
const REQUEST_CONTEXT = [
  'django.template.RequestContext',
  'django.template.context.RequestContext',
];
const ADVICE = 'Call `render(request, template_name, context)` instead.';

function requestInScope(call: Node, { scopes, source }: PythonFile): string | undefined {
  if (scopes.lookup('request', call).bindings.some(({ kind }) => kind === 'parameter'))
    return 'request';
  const method = call.ancestor('function_definition');
  return method && /\bself\.request\b/.test(source.slice(method)) ? 'self.request' : undefined;
}

/** The arguments of `RequestContext(request)` or `RequestContext(request, values)`. */
function requestContext(value: Node | undefined, file: PythonFile): readonly Node[] {
  if (!value?.is('call') || !file.refersTo(value.get('function'), ...REQUEST_CONTEXT)) return [];
  const { all, positional } = argumentsOf(value);
  return all.length === positional.length && all.length <= 2 ? positional : [];
}

function check(node: Node, file: PythonFile): Finding {
  const call = callOf(node);
  if (!call) return manual(ADVICE);
  const { all, keywords, hasSplat, value } = argumentsOf(call);
  if (hasSplat || all.length === 0 || keywords.has('dictionary') || keywords.has('dirs'))
    return manual(ADVICE);
  const rename = replace(node, ref('django.shortcuts.render'));
  const instance = value('context_instance', 2);
  const [given, extra] = requestContext(instance, file);
  if (instance && given && !extra) {
    const argument = keywords.get('context_instance') ?? instance;
    return safe(rename, addArguments(call, [given], 0), removeElement(argument));
  }
  const context = value('context', 1);
  const [wrappedRequest, values] = requestContext(context, file);
  if (context && wrappedRequest && !instance) {
    const plain = values
      ? replace(context, values)
      : removeElement(keywords.get('context') ?? context);
    return unsafe(
      'Where a context processor sets one of these names too, the value given here now wins.',
      rename,
      addArguments(call, [wrappedRequest], 0),
      plain,
    );
  }
  const request = requestInScope(call, file);
  // The third place was `context_instance`'s before it was `content_type`'s.
  const mayBeContext = instance && stringValue(instance) === undefined;
  if (!request || mayBeContext) return manual(ADVICE);
  return unsafe('The context processors now run too.', rename, addArguments(call, [request], 0));
}

export default defineDjangoRewrite({
  id: 'django-render-to-response',
  why: 'render_to_response() gave way to render().',
  since: '2.0',
  gone: '3.0',
  visitors: () => [{ looksAt: { names: NAMES }, check }, staleImports(NAMES)],
});
