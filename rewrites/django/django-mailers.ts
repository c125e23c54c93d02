import {
  argumentsOf,
  callOf,
  manual,
  memberVisitor,
  ref,
  removeElement,
  replace,
  safe,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { GET_CONNECTION, MESSAGES, SENDERS } from './shared/mail.js';
import { staleImports } from './shared/stale-imports.js';

const SEND = { names: ['send'], classes: Object.keys(MESSAGES), isTelling: () => false };

function checkSilence(call: Node | undefined, position?: number): Finding | undefined {
  const { keywords, positional } = call
    ? argumentsOf(call)
    : { keywords: undefined, positional: [] };
  const argument = keywords?.get('fail_silently') ?? positional[position ?? -1];
  if (!argument) return undefined;
  const value = argument.is('keyword_argument') ? argument.get('value') : argument;
  return value?.is('false')
    ? safe(removeElement(argument))
    : manual('Drop `fail_silently`, and catch the errors that you mean to ignore.');
}

function checkConnection(node: Node, file: PythonFile): Finding | undefined {
  const call = callOf(node);
  if (!call) return undefined;
  const { all, keywords } = argumentsOf(call);
  const isLoud = keywords.get('fail_silently')?.get('value')?.is('false') ?? false;
  if (all.length > Number(isLoud))
    return manual('Describe this backend in the `MAILERS` setting, and use `mail.mailers[alias]`.');
  const argument = call.parent?.is('keyword_argument') ? call.parent : undefined;
  const sender = file.qualifiedName(argument?.parent?.parent?.get('function')) ?? '';
  return argument?.get('name')?.text === 'connection' && Object.hasOwn(SENDERS, sender)
    ? safe(removeElement(argument))
    : safe(replace(call, ref('django.core.mail:mailers.default')));
}

export default defineDjangoRewrite({
  id: 'django-mailers',
  why: 'mail.mailers replaces get_connection() and fail_silently.',
  since: '6.1',
  gone: '2028',
  visitors: () => [
    { looksAt: { names: [GET_CONNECTION] }, check: checkConnection },
    staleImports([GET_CONNECTION]),
    { looksAt: { names: Object.keys(SENDERS) }, check: (node) => checkSilence(callOf(node)) },
    // Two visitors, so that a file is not parsed for every `send`.
    memberVisitor({ ...SEND, needs: ['fail_silently'] }, ({ call }) => checkSilence(call)),
    memberVisitor({ ...SEND, needs: ['django', 'mail'] }, ({ call, args }) =>
      args.keywords.has('fail_silently') ? undefined : checkSilence(call, 0),
    ),
  ],
});
