import type { Family } from '../../src/engine/api/index.js';

export default {
  imports: ['numpy'],
  aliases: { numpy: 'np' },
  loadedWithPackage: ['exceptions', 'char', 'rec', 'lib', 'lib.npyio', 'lib.array_utils'].map(
    (name) => `numpy.${name}`,
  ),
} satisfies Family;
