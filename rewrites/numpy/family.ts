import type { Family } from '../../src/engine/api/index.js';
import { returns } from './shared/arrays.js';

export default {
  imports: ['numpy'],
  aliases: { numpy: 'np' },
  loadedWithPackage: ['exceptions', 'char', 'rec', 'lib', 'lib.npyio', 'lib.array_utils'].map(
    (name) => `numpy.${name}`,
  ),
  returns: [{ 'numpy.ndarray.tolist': 'builtins.list' }, returns],
  tellingMembers: ['ptp'],
} satisfies Family;
