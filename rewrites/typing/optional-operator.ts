import { defineRewrite } from '../../src/engine/api/index.js';
import { checkUnion } from './shared/unions.js';
import { typeVisitors } from './shared/visitors.js';

export default defineRewrite({
  id: 'optional-operator',
  why: 'A | None says Optional[A] with no import.',
  requires: { python: '3.7' },
  visitors: () => typeVisitors(['typing.Optional'], checkUnion),
});
