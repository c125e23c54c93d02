import type { Family } from '../../src/engine/api/index.js';
import { RARE_MEMBERS, returns } from './shared/values.js';

export default {
  imports: ['sqlalchemy'],
  returns: [returns],
  tellingMembers: RARE_MEMBERS,
} satisfies Family;
