import {
  defineRewrite,
  isTypeCheckingOnly,
  quotedExpression,
  replace,
  safeUnless,
  scopeOf,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { headOf, isBar, isString, lastName, operandsOf } from './shared/forms.js';
import { inspectionOf } from './shared/inspections.js';
import { supportsUnionOperator } from './shared/operands.js';
import { readerOf } from './shared/readers.js';
import { isKept, isStandardGeneric, siteOf, type Site } from './shared/sites.js';

const TYPE_SYNTAX =
  /^(identifier|attribute|subscript|list|tuple|parenthesized_expression|none|ellipsis|string\w*|integer|true|false|unary_operator)$/;

function isTypeSyntax(node: Node, file: PythonFile): boolean {
  return node.is('list_splat')
    ? file.supports({ python: '3.11' })
    : TYPE_SYNTAX.test(node.type) || isBar(node);
}

/** A library's generic may take text, as in `Float[Array, "batch"]`. Class names are taken for types. */
function mayBeText(string: Node, names: readonly Node[], file: PythonFile): boolean {
  const subscript = string.ancestor('subscript');
  if (!subscript || isStandardGeneric(headOf(subscript), file)) return false;
  return !names.every(
    (name) =>
      /^_*[A-Z]/.test(name.text) ||
      file.qualifiedName(name)?.startsWith('builtins.') ||
      name.field === 'object',
  );
}

/** Whether the name has the same value when Python evaluates the annotation as it had in the string. */
function isBoundAtRunTime(name: Node, file: PythonFile): boolean {
  const { scope, bindings } = file.scopes.lookup(name.text, name);
  if (scope.is('class_definition') && bindings[0]?.kind !== 'type-parameter') return false;
  return bindings.length === 0 || bindings.some(({ node }) => !isTypeCheckingOnly(node));
}

function riskOf(
  type: Node,
  names: readonly Node[],
  site: Site,
  file: PythonFile,
): string | undefined {
  const undefinedName = names.find(
    (name) =>
      file.scopes.lookup(name.text, name).bindings.length === 0 && !file.qualifiedName(name),
  );
  if (undefinedName) return `This file does not define \`${undefinedName.text}\`.`;
  if (!isKept(site, file)) return undefined;
  const isMarker = /^(ClassVar|InitVar|KW_ONLY)$/.test(lastName(headOf(type), file));
  if (isMarker && scopeOf(site.root).is('class_definition'))
    return 'A dataclass recognises this marker by its text.';
  const inspection = inspectionOf(site, file);
  if (inspection) return `This file inspects types (\`${inspection}\`), and would see no string.`;
  if (file.hasFutureImport('annotations')) return undefined;
  // From 3.14, anything that asks for a signature evaluates it.
  const missing = names.find((name) => !isBoundAtRunTime(name, file));
  if (missing)
    return `\`${missing.text}\` may not be this type at run time, if the annotation is read.`;
  const reader = readerOf(site, file);
  if (reader) return `${reader.label} may read the annotation before its names are defined.`;
  const operands = [...site.root.descendants(), ...type.descendants()]
    .filter(isBar)
    .flatMap(operandsOf);
  return operands.every((operand) => isString(operand) || supportsUnionOperator(operand, file))
    ? undefined
    : 'If the annotation is read, `|` is evaluated, and an operand may lack it.';
}

function checkString(string: Node, file: PythonFile): Finding | [] {
  const site = siteOf(string, file);
  const type = site.role === 'annotation' ? quotedExpression(string) : undefined;
  const parts = type?.descendants() ?? [];
  if (!type || string.parent?.is('concatenated_string')) return [];
  if (!type.is('identifier', 'attribute', 'subscript', 'none') && !isBar(type)) return [];
  if (!parts.every((part) => isTypeSyntax(part, file))) return [];
  const names = parts.filter((part) => part.is('identifier') && part.field !== 'attribute');
  if (mayBeText(string, names, file)) return [];
  return { ...safeUnless(riskOf(type, names, site, file), replace(string, type)), at: string };
}

export default defineRewrite({
  id: 'quoted-annotations',
  why: 'An annotation that is not evaluated at once needs no quotes.',
  requires: { python: '3.7' },
  looksAt: {
    text: /(?:->|:(?<=\w ?:))[ \t]*(?:\(\s*)?(?:[\w.]+ ?[[|][\w\s.,|[\]()]{0,400})?["']/,
    nodes: ['typed_parameter', 'typed_default_parameter', 'function_definition', 'assignment'],
  },
  check(owner, file) {
    const annotation = owner.get('type') ?? owner.get('return_type');
    const isLocal = owner.is('assignment') && scopeOf(owner).is('function_definition');
    const isDeferred = file.hasFutureImport('annotations') || file.supports({ python: '3.14' });
    if (!annotation || !(isDeferred || isLocal || file.isStub)) return undefined;
    return annotation
      .descendants()
      .flatMap((node) => (node.is('string') ? checkString(node, file) : []));
  },
});
