import {
  argumentsOf,
  callOf,
  defineRewrite,
  manual,
  replaceRange,
  safe,
  type Visitor,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';

const QUANTILES = ['quantile', 'percentile', 'nanquantile', 'nanpercentile'];
const METHOD = { interpolation: { to: 'method', requires: { numpy: '1.22' } } };

const newShape: Visitor = {
  looksAt: { names: ['numpy.reshape'], needs: ['newshape'] },
  check(node) {
    const call = callOf(node);
    const args = call && argumentsOf(call);
    const shape = args?.keywords.get('newshape');
    if (!args || !shape) return undefined;
    const [array] = args.all;
    if (args.all[1] !== shape || (array !== args.positional[0] && array !== args.keywords.get('a')))
      return manual('Pass the array and then the shape, both by position.');
    const keywords = [args.keywords.get('a') ?? [], shape].flat();
    return safe(
      ...keywords.map(({ start, children }) =>
        replaceRange({ start, end: children[1]?.start ?? start }, ''),
      ),
    );
  },
};

export default defineRewrite({
  id: 'numpy-arguments',
  why: 'These keywords are gone.',
  requires: { numpy: '1.0' },
  gone: '2.4',
  visitors: () => [
    newShape,
    ...ruleVisitors({
      'rename-argument': Object.fromEntries(QUANTILES.map((name) => [`numpy.${name}`, METHOD])),
    }),
  ],
});
