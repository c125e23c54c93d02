import { defineRewrite, unsafe } from '../../src/engine/api/index.js';
import { leftWhole, toNative } from './shared/convert.js';
import {
  COROUTINE,
  decoratedFunction,
  GEN_TEST,
  isDecoratedWith,
  ownNodes,
} from './shared/functions.js';

export default defineRewrite({
  id: 'tornado-gen-test',
  why: 'gen_test runs native coroutines, so tests can use async and await.',
  requires: { python: '3.5', tornado: '4.3' },
  looksAt: { names: [GEN_TEST], needs: ['yield'] },
  check(node, file) {
    const definition = decoratedFunction(node);
    if (!definition || ownNodes('yield', definition).length === 0) return undefined;
    if (isDecoratedWith(definition, COROUTINE, file)) return undefined;
    const edits = toNative(definition, node, file);
    return typeof edits === 'string'
      ? leftWhole(definition, edits)
      : unsafe(
          "A call whose result is unknown may give a list, None or a thread's future, which `yield` takes and `await` does not.",
          ...edits,
        );
  },
});
