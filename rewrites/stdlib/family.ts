import type { Family } from '../../src/engine/api/index.js';

export default {
  loadedWithPackage: ['os.path'],
  spareAliases: { 'datetime.timezone': 'dt_timezone' },
} satisfies Family;
