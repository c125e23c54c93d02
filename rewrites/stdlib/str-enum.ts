import {
  argumentsOf,
  defineRewrite,
  ref,
  removeElement,
  replace,
  safeUnless,
  stringValue,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';

function memberValues(definition: Node): Node[] {
  return (definition.get('body')?.children ?? []).flatMap((statement) => {
    const assignment = statement.is('expression_statement') ? statement.children[0] : undefined;
    return (
      (assignment?.is('assignment') && !/^_/.test(assignment.text) && assignment.get('right')) || []
    );
  });
}

function printsItsValue(definition: Node, file: PythonFile): boolean {
  const [method] = file.scopes.bindingsIn(definition, '__str__');
  const body = method?.value?.get('body')?.text ?? '';
  return /^return (self\.value|str\(self\.value\))$/.test(body);
}

export default defineRewrite({
  id: 'str-enum',
  why: 'Python 3.11 has StrEnum for an enumeration of strings.',
  requires: { python: '3.11' },
  looksAt: { names: ['enum.Enum'], needs: ['str', 'class'] },
  check(node, file) {
    const definition = node.parent?.field === 'superclasses' ? node.parent.parent : undefined;
    const text = node.previous;
    if (!definition || !text || !file.refersTo(text, 'builtins.str')) return undefined;
    if (argumentsOf(definition).positional.at(-1) !== node) return undefined;
    const values = memberValues(definition);
    // StrEnum refuses what `str` would convert.
    const isRefused =
      values.some(
        (value) => value.is('none') || file.isInstance(value, ['builtins.str']) === false,
      ) || file.scopes.bindingsIn(definition, '__new__').length > 0;
    if (isRefused || definition.get('name')?.text === 'StrEnum') return undefined;
    const risk =
      (values.some((value) => file.refersTo(value.get('function'), 'enum.auto')) &&
        '`auto()` will give the name in lower case instead of a number.') ||
      (!printsItsValue(definition, file) &&
        '`str()` and f-strings will give the value instead of `Class.NAME`.') ||
      ((values.length === 0 || values.some((value) => stringValue(value) === undefined)) &&
        'StrEnum refuses a value that is not a string.');
    return safeUnless(risk, removeElement(text), replace(node, ref('enum.StrEnum')));
  },
});
