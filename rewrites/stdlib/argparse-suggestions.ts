import {
  argumentsOf,
  callOf,
  defineRewrite,
  removeElement,
  safe,
} from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'argparse-suggestions',
  why: 'Since Python 3.15, suggest_on_error is on by default.',
  requires: { python: '3.15' },
  looksAt: { names: ['argparse.ArgumentParser'], needs: ['suggest_on_error'] },
  check(node) {
    const call = callOf(node);
    const keyword = call && argumentsOf(call).keywords.get('suggest_on_error');
    return keyword?.get('value')?.is('true') ? safe(removeElement(keyword)) : undefined;
  },
});
