import type { Family } from '../../src/engine/api/index.js';

export default {
  imports: ['pydantic', 'pydantic_settings'],
} satisfies Family;
