import type { Family } from '../../src/engine/api/index.js';

export default {
  imports: ['typing_extensions'],
} satisfies Family;
