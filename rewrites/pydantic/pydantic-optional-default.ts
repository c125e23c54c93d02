import {
  addArguments,
  argumentsOf,
  defineRewrite,
  insertAfter,
  quotedExpression,
  unsafe,
  unwrapped,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { classHolding, FIELDS, leadsTo, MODELS } from './shared/models.js';

const RISK = 'In pydantic 2 this field is required, which may be meant.';

function allowsNone(annotation: Node | undefined, file: PythonFile): boolean {
  const type = annotation && unwrapped(annotation);
  if (!type) return false;
  if (type.is('string')) return allowsNone(quotedExpression(type), file);
  const generic = /^typing(?:_extensions)?\.(\w+)$/.exec(
    file.qualifiedName(type.get('value')) ?? '',
  )?.[1];
  if (generic === 'Annotated')
    return !/\bdefault/.test(type.text) && allowsNone(type.get('subscript'), file);
  const isUnion = generic === 'Union' || type.get('operator')?.type === '|';
  return (
    generic === 'Optional' ||
    (isUnion && type.children.some((member) => member.is('none') || allowsNone(member, file)))
  );
}

export default defineRewrite({
  id: 'pydantic-optional-default',
  why: 'In pydantic 2 an Optional field is required unless it has a default.',
  requires: { pydantic: '2.0' },
  looksAt: {
    words: ['Optional', 'Union'],
    text: /\|\s*None\b|\bNone\s*\||['"]Optional\[/,
    nodes: ['assignment'],
    needs: ['class'],
  },
  check(field, file) {
    const model = classHolding(field.parent);
    const [annotation, value] = [field.get('type'), field.get('right')];
    if (!model || !annotation || /^(_|root\b)/.test(field.text)) return undefined;
    if (value && !value.is('call')) return undefined;
    if (!allowsNone(annotation, file) || !file.isSubclass(model, MODELS)) return undefined;
    if (!value) return unsafe(RISK, insertAfter(annotation, ' = None'));
    if (!leadsTo(value.get('function'), FIELDS, file)) return undefined;
    const { positional, keywords, hasSplat } = argumentsOf(value);
    const hasDefault = keywords.has('default') || keywords.has('default_factory');
    return hasDefault || hasSplat || positional.length > 0
      ? undefined
      : unsafe(RISK, addArguments(value, ['default=None'], 0));
  },
});
