import type { Family } from '../../src/engine/api/index.js';

export default {
  imports: ['sqlalchemy'],
} satisfies Family;
