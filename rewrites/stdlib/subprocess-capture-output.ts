import {
  argumentsOf,
  callOf,
  defineRewrite,
  removeElement,
  replace,
  safeUnless,
} from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'subprocess-capture-output',
  why: 'Since Python 3.7, capture_output=True stands for both pipes.',
  requires: { python: '3.7' },
  looksAt: { names: ['subprocess.run'], needs: ['PIPE', 'stdout', 'stderr'] },
  check(node, file) {
    const call = callOf(node);
    if (!call) return undefined;
    const { all, keywords } = argumentsOf(call);
    const [first, second] = all.filter(
      (argument) =>
        /^std(out|err)$/.test(argument.get('name')?.text ?? '') &&
        file.refersTo(argument.get('value'), 'subprocess.PIPE'),
    );
    if (!first || !second || keywords.has('capture_output')) return undefined;
    return safeUnless(
      all.some((argument) => argument.is('dictionary_splat')) &&
        'The other keywords may hold `capture_output` already.',
      replace(first, 'capture_output=True'),
      removeElement(second),
    );
  },
});
