import {
  argumentsOf,
  callOf,
  defineRewrite,
  removeElement,
  stringValue,
  unsafe,
} from '../../src/engine/api/index.js';
import { namesUtf8 } from './shared/spelling.js';

export default defineRewrite({
  id: 'open-encoding',
  why: 'open() uses UTF-8 by default since Python 3.15.',
  requires: { python: '3.15' },
  looksAt: { names: ['builtins.open', 'io.open'], needs: ['encoding'] },
  check(node) {
    const call = callOf(node);
    const encoding = call && argumentsOf(call).keywords.get('encoding');
    if (!encoding || !namesUtf8(stringValue(encoding.get('value')))) return undefined;
    return unsafe(
      'With UTF-8 mode turned off, the default is the encoding of the locale.',
      removeElement(encoding),
    );
  },
});
