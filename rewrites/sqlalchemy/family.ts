import type { Family } from '../../src/engine/api/index.js';
import { returns } from './shared/values.js';

export default {
  imports: ['sqlalchemy'],
  returns: [returns],
  tellingMembers: ['as_scalar'],
} satisfies Family;
