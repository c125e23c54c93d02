import { defineRewrite, ref, replace, safe } from '../../src/engine/api/index.js';

export default defineRewrite({
  id: 'datetime-utc',
  why: 'Since Python 3.11, datetime.UTC is the short name of timezone.utc.',
  requires: { python: '3.11' },
  looksAt: { names: ['datetime.timezone.utc'] },
  check(node, file) {
    const isThroughModule = file.names.importOf(node)?.imported.isFrom === false;
    const isTaken = file.scopes
      .lookup('UTC', node)
      .bindings.some(({ imported }) => imported?.qualified !== 'datetime.UTC');
    return isThroughModule || !isTaken ? safe(replace(node, ref('datetime.UTC'))) : undefined;
  },
});
