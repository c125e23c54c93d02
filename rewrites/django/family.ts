import type { Family } from '../../src/engine/api/index.js';

export default {
  imports: ['django'],
  neverReExported: /^django(\.VERSION)?$/,
} satisfies Family;
