import type { Family } from '../../src/engine/api/index.js';

export default {
  imports: ['pandas'],
  aliases: { pandas: 'pd' },
  loadedWithPackage: ['pandas.testing', 'pandas.arrays', 'pandas.errors'],
} satisfies Family;
