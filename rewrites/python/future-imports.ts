import {
  defineRewrite,
  moduleOfImport,
  removeElement,
  removeStatement,
  safe,
  unsafe,
  type Edit,
  type Node,
} from '../../src/engine/api/index.js';

/** The version from which each feature is always on. */
const MANDATORY = new Map([
  ['nested_scopes', '2.7'],
  ['generators', '2.7'],
  ['with_statement', '2.7'],
  ['absolute_import', '3.0'],
  ['division', '3.0'],
  ['print_function', '3.0'],
  ['unicode_literals', '3.0'],
  ['generator_stop', '3.7'],
]);

export default defineRewrite({
  id: 'future-imports',
  why: 'These __future__ features are always on in the supported versions.',
  requires: { python: '2.7' },
  looksAt: { words: ['__future__'], nodes: ['import_from_statement'] },
  check(statement, file) {
    if (moduleOfImport(statement) !== '__future__') return undefined;
    const bindings = file.scopes.importsOf(statement);
    const unused = bindings
      .filter((binding) => file.scopes.usesOf(binding).length === 0)
      .map(({ imported: { specifier } }) => specifier);
    const featureOf = (specifier: Node): string => (specifier.get('name') ?? specifier).text;
    const removal = (specifiers: Node[]): Edit[] =>
      specifiers.length === bindings.length
        ? [removeStatement(statement)]
        : specifiers.map(removeElement);

    const obsolete = unused.filter((specifier) => {
      const python = MANDATORY.get(featureOf(specifier));
      return python !== undefined && file.supports({ python });
    });
    if (obsolete.length > 0) return safe(...removal(obsolete));
    const annotations = unused.filter((specifier) => featureOf(specifier) === 'annotations');
    if (annotations.length === 0 || !file.supports({ python: '3.14' })) return undefined;
    return unsafe(
      'Code that reads annotations gets their values in place of strings.',
      ...removal(annotations),
    );
  },
});
