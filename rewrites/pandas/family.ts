import type { Family } from '../../src/engine/api/index.js';
import { returns } from './shared/returns.js';
import { RARE_MEMBERS, TELLING_FORMS } from './shared/values.js';

export default {
  imports: ['pandas'],
  aliases: { pandas: 'pd' },
  loadedWithPackage: ['pandas.testing', 'pandas.arrays', 'pandas.errors'],
  returns: [returns],
  tellingMembers: [...RARE_MEMBERS, ...TELLING_FORMS],
} satisfies Family;
