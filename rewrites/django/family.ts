import type { Family } from '../../src/engine/api/index.js';

export default {
  imports: ['django'],
  tellingMembers: ['is_ajax', 'assertQuerysetEqual', 'assertFormsetError'],
  neverReExported: /^django(\.VERSION)?$/,
} satisfies Family;
