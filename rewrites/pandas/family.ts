import type { Family } from '../../src/engine/api/index.js';
import { returns } from './shared/returns.js';

export default {
  imports: ['pandas'],
  aliases: { pandas: 'pd' },
  loadedWithPackage: ['pandas.testing', 'pandas.arrays', 'pandas.errors'],
  returns: [returns],
  // The rewrites of `append`, `drop` and `week` first look for a form that only pandas has.
  tellingMembers: [
    'append',
    'applymap',
    'applymap_index',
    'asfreq',
    'drop',
    'fillna',
    'is_monotonic',
    'resample',
    'to_csv',
    'to_period',
    'week',
    'weekofyear',
  ],
} satisfies Family;
