/** What an identifier does where it stands: binds a name, reads one, or is only a label. */
import type { Node } from '../syntax/node.js';
import { isTarget, wrapped } from '../syntax/shapes.js';

export interface Imported {
  /** What the bound name refers to: `a` for `import a.b`, `a.b` for `from a import b`. */
  qualified: string;
  /** The module that is loaded: `a.b` for `import a.b`, `a` for `from a import b`. */
  module: string;
  isFrom: boolean;
  isAliased: boolean;
  /** The name with its alias, as an element of the statement. */
  specifier: Node;
  statement: Node;
}

export interface Binding {
  name: string;
  node: Node;
  kind:
    | 'import'
    | 'assignment'
    | 'parameter'
    | 'definition'
    | 'with'
    | 'type-parameter'
    | 'global'
    | 'nonlocal'
    | 'other';
  /** What is assigned or entered by `with`, or the definition itself. */
  value?: Node;
  annotation?: Node;
  imported?: Imported;
}

export interface ImportBinding extends Binding {
  imported: Imported;
}

export function isImport(binding: Binding): binding is ImportBinding {
  return binding.imported !== undefined;
}

function dotted(node: Node | undefined): string {
  return node?.text.replace(/[\s\\]/g, '') ?? '';
}

export function moduleOfImport(statement: Node): string {
  return dotted(statement.get('module_name'));
}

export function importBinding(specifier: Node): ImportBinding | undefined {
  const statement = specifier.parent;
  const alias = specifier.get('alias');
  const path = alias ? specifier.get('name') : specifier;
  const node = alias ?? path?.children[0];
  if (!statement || !node) return undefined;
  const isFrom = statement.is('import_from_statement');
  const module = isFrom ? moduleOfImport(statement) : dotted(path);
  const member = `${module}${module.endsWith('.') ? '' : '.'}${dotted(path)}`;
  const qualified = isFrom ? member : alias ? module : node.text;
  const imported = {
    qualified,
    module,
    isFrom,
    isAliased: alias !== undefined,
    specifier,
    statement,
  };
  return { name: node.text, node, kind: 'import', imported };
}

const IMPORTS = ['import_statement', 'import_from_statement'] as const;

/** The element of an import statement that this identifier is part of. */
export function specifierOf(identifier: Node): Node | undefined {
  let node = identifier;
  while (node.parent?.is('dotted_name', 'aliased_import')) node = node.parent;
  return node.field === 'name' && node.parent?.is(...IMPORTS) ? node : undefined;
}

export type Role = Binding | 'reference' | 'label';

export function roleOf(node: Node): Role {
  const { parent, field } = node;
  if (!parent || node.type !== 'identifier') return 'label';
  const binds = (kind: Binding['kind'], more?: Partial<Binding>): Binding => ({
    name: node.text,
    node,
    kind,
    ...more,
  });
  switch (parent.type) {
    case 'attribute':
      return field === 'attribute' ? 'label' : 'reference';
    case 'keyword_argument':
      return field === 'name' ? 'label' : 'reference';
    case 'keyword_pattern':
      return 'label';
    case 'dotted_name':
    case 'aliased_import':
      return roleInDottedName(node, parent) ?? binds('other');
    case 'function_definition':
    case 'class_definition':
      return field === 'name' ? binds('definition', { value: parent }) : 'reference';
    case 'global_statement':
      return binds('global');
    case 'nonlocal_statement':
      return binds('nonlocal');
    case 'parameters':
    case 'lambda_parameters':
      return binds('parameter');
    case 'default_parameter':
    case 'typed_parameter':
    case 'typed_default_parameter':
      return node.start === parent.start
        ? binds('parameter', { annotation: parent.get('type') })
        : 'reference';
    case 'list_splat_pattern':
    case 'dictionary_splat_pattern':
    case 'splat_pattern':
      return binds('other');
    case 'named_expression':
      return field === 'name' ? binds('assignment', { value: parent.get('value') }) : 'reference';
    case 'assignment':
      return field === 'left'
        ? binds('assignment', { value: assignedValue(parent), annotation: parent.get('type') })
        : 'reference';
    case 'as_pattern_target':
      return parent.parent?.parent?.is('with_item')
        ? binds('with', { value: parent.parent.children[0] })
        : binds('other');
    case 'as_pattern':
      return node.start === parent.start ? 'reference' : binds('other');
    case 'type_alias_statement':
      return field === 'left' ? binds('other') : 'reference';
    default:
      if (isTypeParameter(node)) return binds('type-parameter');
      return isTarget(node) || (field === 'value' && isAliasHead(parent))
        ? binds('other')
        : 'reference';
  }
}

export function assignedValue(assignment: Node): Node | undefined {
  let value = assignment.get('right');
  while (value?.is('assignment')) value = value.get('right');
  return value;
}

function isAliasHead(node: Node | undefined): boolean {
  return node?.field === 'left' && node.parent?.is('type_alias_statement') === true;
}

function isTypeParameter(node: Node): boolean {
  const isHead =
    node.parent?.is('list_splat') || (node.parent?.is('slice') && node.start === node.parent.start);
  const item = isHead && node.parent ? node.parent : wrapped(node);
  const isListed =
    item.parent?.is('type_parameter') || (item.field === 'subscript' && isAliasHead(item.parent));
  // A default is parsed as one more parameter.
  return (
    isListed === true &&
    !/=\s*\*?$/.test(node.source.text.slice(Math.max(0, node.start - 8), node.start))
  );
}

/** Dotted names occur in imports and in `case` patterns. Undefined means a capture pattern. */
function roleInDottedName(node: Node, name: Node): Role | undefined {
  if (statementIsImport(name)) {
    const specifier = specifierOf(node);
    const binding = specifier && importBinding(specifier);
    return binding?.node === node ? binding : 'label';
  }
  if (node.start !== name.start) return 'label';
  return name.children.length > 1 || name.parent?.is('class_pattern') ? 'reference' : undefined;
}

function statementIsImport(name: Node): boolean {
  return name.parent?.is(...IMPORTS, 'aliased_import', 'relative_import') ?? false;
}
