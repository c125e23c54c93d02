import { defineRewrite, withRisk, type Visitor } from '../../src/engine/api/index.js';
import type { RuleBody } from '../../src/rules/api.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { ARRAY } from './shared/arrays.js';
import { riskOfDispatch } from './shared/dispatch.js';

const SYNONYMS: Record<string, string> = {
  'numpy.round_': 'numpy.round',
  'numpy.product': 'numpy.prod',
  'numpy.cumproduct': 'numpy.cumprod',
  'numpy.sometrue': 'numpy.any',
  'numpy.alltrue': 'numpy.all',
};

const TABLE: RuleBody = {
  rename: {
    ...SYNONYMS,
    'numpy.trapz': { to: 'numpy.trapezoid', requires: { numpy: '2.0' }, gone: '2.4' },
    'numpy.issubclass_': {
      to: 'issubclass',
      unsafe: 'Given something that is not a class, `issubclass` raises, and this gave False.',
    },
  },
  any: [
    { match: 'numpy.asscalar($A)', replace: '$A.item()', gone: '1.23' },
    {
      match: 'numpy.alen($A)',
      replace: 'len($A)',
      gone: '1.23',
      unsafe: 'Given a scalar, `len` raises, and `alen` gave 1.',
    },
    { match: 'numpy.msort($A)', replace: 'numpy.sort($A, axis=0)' },
    {
      match: 'numpy.fix($A)',
      replace: 'numpy.trunc($A)',
      where: { A: { type: [...ARRAY, 'float', 'int', 'list', 'tuple'] } },
      gone: undefined,
    },
  ],
  gone: '2.0',
};

function mindingDispatch(visitor: Visitor): Visitor {
  return {
    ...visitor,
    check(node, file) {
      const findings = [visitor.check(node, file) ?? []].flat();
      const to = SYNONYMS[file.qualifiedName(node) ?? ''];
      return findings.map((finding) => withRisk(finding, riskOfDispatch(node, to, file)));
    },
  };
}

export default defineRewrite({
  id: 'numpy-functions',
  why: 'These functions repeated what another one does.',
  requires: { numpy: '1.0' },
  visitors: () => ruleVisitors(TABLE).map(mindingDispatch),
});
