import { defineRewrite, manual, type Node } from '../../src/engine/api/index.js';

const LEGACY =
  `seed get_state set_state rand randn randint random random_sample random_integers ranf
  sample bytes choice shuffle permutation beta binomial chisquare dirichlet exponential gamma geometric
  gumbel laplace logistic lognormal multinomial multivariate_normal negative_binomial normal pareto
  poisson rayleigh standard_cauchy standard_exponential standard_gamma standard_normal standard_t
  triangular uniform vonmises wald weibull zipf`.split(/\s+/);

export default defineRewrite({
  id: 'numpy-legacy-random',
  why: 'The functions of np.random share one global state, and are no longer developed.',
  requires: { numpy: '1.17' },
  looksAt: { names: LEGACY.map((name) => `numpy.random.${name}`) },
  check(node, file) {
    if (file.once<Node>('first legacy random', () => node) !== node) return undefined;
    return manual(
      'Draw from `np.random.default_rng()`, here and elsewhere in this file. The same seed gives other numbers there.',
    );
  },
});
