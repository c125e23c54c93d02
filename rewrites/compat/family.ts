import type { Family } from '../../src/engine/api/index.js';

export default {
  imports: ['six', 'future', 'past', 'mock'],
  notReExported: /(^|\.)six(\.|$)|^(future|past|builtins|mock)(\.|$)/,
} satisfies Family;
