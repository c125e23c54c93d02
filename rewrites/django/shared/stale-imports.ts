import {
  isFallback,
  isUsedInText,
  manual,
  removeElement,
  safe,
  type Visitor,
} from '../../../src/engine/api/index.js';

/** For names that cannot simply be moved: an import that nothing uses still fails once the name is gone. */
export function staleImports(names: readonly string[], gone?: string): Visitor {
  return {
    looksAt: { imports: names },
    check(statement, file) {
      if (isFallback(statement)) return undefined;
      return file.scopes.importsOf(statement).flatMap((binding) => {
        const { qualified, specifier } = binding.imported;
        if (!names.includes(qualified) || file.scopes.usesOf(binding).length > 0) return [];
        const finding =
          file.isReExported(binding) || isUsedInText(binding.name, file.source)
            ? manual(
                `Other code may take \`${binding.name}\` from here. Change that, then remove it.`,
              )
            : safe(removeElement(specifier));
        return { ...finding, at: specifier, gone };
      });
    },
  };
}
