import { defineRewrite } from '../../src/engine/api/index.js';
import { checkUnion } from './shared/unions.js';
import { typeVisitors } from './shared/visitors.js';

export default defineRewrite({
  id: 'union-operator',
  why: 'A | B says Union[A, B] with no import.',
  requires: { python: '3.7' },
  visitors: () => typeVisitors(['typing.Union'], checkUnion),
});
