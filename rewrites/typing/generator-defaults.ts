import { defineRewrite, removeElement, safeUnless } from '../../src/engine/api/index.js';
import { subscriptOf } from './shared/forms.js';
import { respelling } from './shared/respelling.js';
import { siteOf } from './shared/sites.js';
import { typeVisitors } from './shared/visitors.js';

const GENERATORS = ['typing', 'typing_extensions', 'collections.abc'].flatMap((module) => [
  `${module}.Generator`,
  `${module}.AsyncGenerator`,
]);

export default defineRewrite({
  id: 'generator-defaults',
  why: "A generator's send and return types default to None.",
  requires: { python: '3.13' },
  visitors: () =>
    typeVisitors(GENERATORS, (name, file) => {
      const types = subscriptOf(name)?.all('subscript') ?? [];
      const needed = types.findLastIndex((type, index) => index === 0 || !type.is('none'));
      const defaults = types.slice(needed + 1);
      // After `*Ts` the positions are not known.
      if (defaults.length === 0 || types.some((type) => type.is('list_splat'))) return undefined;
      const allowed = respelling(siteOf(name, file), '3.13', file);
      return allowed && safeUnless(allowed.risk, ...defaults.map(removeElement));
    }),
});
