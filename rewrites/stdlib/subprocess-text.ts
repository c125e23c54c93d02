import {
  argumentsOf,
  callOf,
  defineRewrite,
  replace,
  safeUnless,
} from '../../src/engine/api/index.js';
import { within } from './shared/places.js';

export default defineRewrite({
  id: 'subprocess-text',
  why: 'Since Python 3.7, text is the plain name for universal_newlines.',
  requires: { python: '3.7' },
  looksAt: {
    names: within('subprocess', 'run Popen call check_call check_output'),
    needs: ['universal_newlines'],
  },
  check(node, file) {
    const call = callOf(node);
    const passed = call && argumentsOf(call);
    const name = passed?.keywords.get('universal_newlines')?.get('name');
    if (!passed || !name || passed.keywords.has('text')) return undefined;
    const mishandlesNone =
      passed.keywords.has('input') &&
      file.refersTo(node, 'subprocess.check_output') &&
      !file.supports({ python: '3.10' });
    const risk =
      (passed.all.some((value) => value.is('dictionary_splat')) &&
        'The other keywords may hold `text` already.') ||
      (mishandlesNone && 'Some releases before 3.10 fail on `text` with `input=None`.');
    return { ...safeUnless(risk, replace(name, 'text')), at: name };
  },
});
