import { defineRewrite, removeDecorator, safe } from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'airflow-apply-defaults',
  why: 'Every operator gets default_args without the apply_defaults decorator.',
  requires: { airflow: '2.1' },
  gone: '3.0',
  looksAt: { names: ['airflow.utils.decorators.apply_defaults'] },
  check: (node) => (node.parent?.is('decorator') ? safe(removeDecorator(node)) : undefined),
});
