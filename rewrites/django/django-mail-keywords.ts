import { argumentsOf, callOf, py, replaceRange, safe } from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { GET_CONNECTION, MESSAGES, SENDERS, type Signature } from './shared/mail.js';

const SIGNATURES: Record<string, Signature> = {
  ...SENDERS,
  ...MESSAGES,
  [GET_CONNECTION]: { leading: 1, rest: ['fail_silently'] },
};

export default defineDjangoRewrite({
  id: 'django-mail-keywords',
  why: 'The mail functions take their optional arguments by keyword.',
  since: '6.0',
  gone: '2028',
  looksAt: { names: Object.keys(SIGNATURES) },
  check(node, file) {
    const call = callOf(node);
    const signature = SIGNATURES[file.qualifiedName(node) ?? ''];
    if (!call || !signature) return undefined;
    const { all, positional } = argumentsOf(call);
    const unnamed = positional.slice(signature.leading);
    const isCountKnown = !all.some((argument) => argument.is('list_splat'));
    if (!isCountKnown || unnamed.length === 0 || unnamed.length > signature.rest.length)
      return undefined;
    return safe(
      ...unnamed.map((value, index) =>
        replaceRange(value, py`${signature.rest[index] ?? ''}=${value}`),
      ),
    );
  },
});
