import { isFallback, type Visitor } from '../../../src/engine/api/index.js';
import { manualUnlessGuarded } from './places.js';

/** Lists imports of removed names that have no use to rewrite, such as those kept for other modules. */
export function idleImports(names: readonly string[], advice: string, gone?: string): Visitor {
  return {
    looksAt: { imports: names },
    check: (statement, file) =>
      file.scopes.importsOf(statement).flatMap((binding) => {
        const { qualified, specifier } = binding.imported;
        const isIdle = names.includes(qualified) && file.scopes.usesOf(binding).length === 0;
        const finding = isIdle && !isFallback(statement) && manualUnlessGuarded(statement, advice);
        return finding ? { ...finding, at: specifier, gone } : [];
      }),
  };
}
