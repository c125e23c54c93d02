/** Where a model allows extras, `model_copy` stores an unknown key of `update` as one, and `copy` does not. */
import {
  argumentsOf,
  callOf,
  scopeOf,
  stringValue,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { lineageOf } from './models.js';

/** Whether a value is given to `extra`, or to a module's constant that may be. */
function maySetExtra({ parent }: Node): boolean {
  const key = parent?.is('keyword_argument', 'pair', 'assignment') ? parent.children[0] : undefined;
  if (!parent || !key) return false;
  const isConstant = parent.is('assignment') && !scopeOf(parent).parent;
  return isConstant || (stringValue(key) ?? key.text) === 'extra';
}

/** Each `"allow"` and `Extra.allow` that may be a model's setting. */
function allowances(file: PythonFile): Node[] {
  return file.once(allowances, () => {
    const { source } = file;
    const strings = source.lexed.strings
      .filter((range) => source.slice(range).includes('allow'))
      .flatMap(({ start }) => source.nodeAt(start).ancestor('string') ?? [])
      .filter((string) => stringValue(string) === 'allow');
    const members = source
      .nodesOfWord('allow')
      .flatMap(({ field, parent }) => (field === 'attribute' && parent) || []);
    return [...strings, ...members].filter(maySetExtra);
  });
}

/** A setting outside any class may reach every model. One inside reaches that class's relatives. */
function mayAllowExtras(model: Node | undefined, file: PythonFile): boolean {
  return allowances(file).some((allowance) => {
    const inner = allowance.ancestor('class_definition');
    const owner =
      inner?.get('name')?.text === 'Config' ? inner.ancestor('class_definition') : inner;
    return (
      !model ||
      !owner ||
      lineageOf(model, file).definitions.includes(owner) ||
      lineageOf(owner, file).definitions.includes(model)
    );
  });
}

function namesOnlyFields(update: Node, model: Node, file: PythonFile): boolean {
  const isField = (name: string): boolean =>
    !name.startsWith('_') &&
    lineageOf(model, file).definitions.some((owner) =>
      owner
        .get('body')
        ?.children.some(
          ({ children: [field] }) => field?.get('type') && field.get('left')?.text === name,
        ),
    );
  return (
    update.is('dictionary') &&
    update.children.every((pair) => isField(stringValue(pair.get('key')) ?? ''))
  );
}

/** `member` is any `receiver.name`, and `model` is the receiver's class if the file defines it. */
export function riskOfExtras(
  member: Node,
  model: Node | undefined,
  file: PythonFile,
): string | undefined {
  const call = member.get('attribute')?.text === 'copy' ? callOf(member) : undefined;
  const update = call && argumentsOf(call).value('update');
  if (!update || !mayAllowExtras(model, file)) return undefined;
  return model && namesOnlyFields(update, model, file)
    ? undefined
    : 'The model may allow extras, and `model_copy` then makes an extra of each key that is no field.';
}
