import {
  addArguments,
  argumentsOf,
  contains,
  decoratorsOf,
  insertBefore,
  isTarget,
  py,
  removeStatement,
  safe,
  withDecorators,
  type Binding,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { assignmentTo, type Assignment } from './shared/assignments.js';
import { hasComment } from './shared/comments.js';
import { defineDjangoRewrite } from './shared/define.js';
import { adminMember } from './shared/names.js';

/** By decorator, the keyword for each attribute. */
const KEYWORDS: Record<'action' | 'display', Record<string, string>> = {
  action: { short_description: 'description', allowed_permissions: 'permissions' },
  display: {
    short_description: 'description',
    admin_order_field: 'ordering',
    boolean: 'boolean',
    empty_value_display: 'empty_value',
  },
};

type Option = Assignment & { name: string };

/** The attributes that are set on a function in its own block, before anything else uses it. */
function optionsOf(definition: Node, binding: Binding, file: PythonFile): Option[] {
  const block = withDecorators(definition).parent;
  const options: Option[] = [];
  for (const use of file.scopes.usesOf(binding)) {
    if (use.start < definition.end) continue;
    const assignment = use.field === 'object' && use.parent ? assignmentTo(use.parent) : undefined;
    if (!assignment || assignment.statement.parent !== block) break;
    options.push({ ...assignment, name: assignment.target.get('attribute')?.text ?? '' });
  }
  return options;
}

/** Whether the value is the same above the definition, and no comment is left behind. */
function canMoveUp({ value, statement }: Option, definition: Node, file: PythonFile): boolean {
  const { scopes } = file;
  const between = { start: definition.start, end: statement.end };
  const isRebound = (name: Node): boolean =>
    scopes.roleOf(name) === 'reference' &&
    scopes.lookup(name.text, name).bindings.some(({ node }) => contains(between, node));
  return (
    !value.is('none') &&
    !value.descendants().some((part) => part.is('identifier') && isRebound(part)) &&
    !hasComment(statement)
  );
}

function kindOf(definition: Node, options: readonly Option[]): 'action' | 'display' {
  // An action is given its admin, the request and a queryset; a column, at most its admin and a row.
  const parameters = definition.get('parameters')?.children ?? [];
  const takesQueryset =
    parameters[2]?.is('identifier', 'typed_parameter') && !/^\*/.test(parameters[2].text);
  const isAction = takesQueryset || options.some(({ name }) => name === 'allowed_permissions');
  return isAction ? 'action' : 'display';
}

function decorate(definition: Node, binding: Binding, file: PythonFile): Finding | undefined {
  const all = optionsOf(definition, binding, file);
  const kind = kindOf(definition, all);
  const options = all.filter(({ name }) => Object.hasOwn(KEYWORDS[kind], name));
  const [outermost] = decoratorsOf(definition);
  const isDecorated = file.refersTo(outermost?.get('function'), `django.contrib.admin.${kind}`);
  const existing = outermost && isDecorated ? outermost : undefined;
  const keywords = [
    ...options.map(({ name }) => KEYWORDS[kind][name] ?? name),
    ...(existing ? argumentsOf(existing).keywords.keys() : []),
  ];
  // The decorator refuses these two together.
  const isRefused = keywords.includes('boolean') && keywords.includes('empty_value');
  if (options.length === 0 || isRefused || new Set(keywords).size < keywords.length)
    return undefined;
  if (existing && argumentsOf(existing).hasSplat) return undefined;
  if (!options.every((option) => canMoveUp(option, definition, file))) return undefined;
  // A value keeps its own line breaks, which would leave the other keywords hanging.
  if (keywords.length > 1 && options.some(({ value }) => value.text.includes('\n')))
    return undefined;
  const added = options.map(({ value }, index) => py`${keywords[index] ?? ''}=${value}`);
  const decorator = py`@${adminMember(kind, definition, file)}(${added})\n`;
  return safe(
    existing ? addArguments(existing, added) : insertBefore(withDecorators(definition), decorator),
    ...options.map(({ statement }) => removeStatement(statement)),
  );
}

export default defineDjangoRewrite({
  id: 'django-admin-decorators',
  why: '@admin.display and @admin.action set these attributes where the function is defined.',
  since: '3.2',
  looksAt: {
    attributes: Object.keys({ ...KEYWORDS.action, ...KEYWORDS.display }),
    needs: ['django', 'def'],
  },
  check(attribute, file) {
    const owner = attribute.get('object');
    const binding = owner && isTarget(attribute) ? file.names.soleBinding(owner) : undefined;
    const definition = binding?.value;
    if (!binding || !definition?.is('function_definition')) return undefined;
    const first = optionsOf(definition, binding, file).find(({ name }) =>
      Object.values(KEYWORDS).some((keywords) => Object.hasOwn(keywords, name)),
    );
    return first?.target === attribute ? decorate(definition, binding, file) : undefined;
  },
});
