import {
  argumentsOf,
  callOf,
  decoratorsOf,
  defineRewrite,
  describePlace,
  insertBefore,
  manual,
  py,
  ref,
  removeElement,
  replace,
  safeUnless,
  type Edit,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { isVersion1 } from './shared/models.js';
import { orderKeeperOf } from './shared/validator-order.js';
import { decoratedMethod, isRoot, obstacleTo, OLD, OTHERWISE } from './shared/validators.js';

function argumentEdits(call: Node, file: PythonFile): Edit[] {
  return [...argumentsOf(call).keywords].flatMap(([keyword, argument]) => {
    if (keyword === 'check_fields') return [];
    return keyword === 'pre' && argument.get('value')?.is('true')
      ? replace(argument, `mode=${file.literal('before')}`)
      : removeElement(argument);
  });
}

export default defineRewrite({
  id: 'pydantic-validators',
  why: 'field_validator and model_validator replace validator and root_validator.',
  requires: { pydantic: '2.0' },
  looksAt: { names: OLD },
  check(name, file) {
    const model = name.ancestor('class_definition');
    if (model && isVersion1(file.types.instancesOf(model), file)) return undefined;
    const obstacle = obstacleTo(name, file);
    const [call, method] = [callOf(name), decoratedMethod(name)];
    if (obstacle || !call || !method) return manual(obstacle ?? OTHERWISE);
    const isClassMethod = decoratorsOf(method).some(({ text }) => text === 'classmethod');
    const keeper = orderKeeperOf(name, file);
    return safeUnless(
      keeper &&
        `It may change places with the validator at ${describePlace(keeper)}, unless both have the same style.`,
      replace(name, ref(`pydantic.${isRoot(name, file) ? 'model' : 'field'}_validator`)),
      ...argumentEdits(call, file),
      ...(isClassMethod ? [] : [insertBefore(call.parent?.next ?? method, py`@classmethod\n`)]),
    );
  },
});
