import {
  argumentsOf,
  callOf,
  defineRewrite,
  manual,
  py,
  replace,
  safeUnless,
  stringValue,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { attributeOfModel } from './shared/models.js';
import { constructs } from './shared/values.js';

const OPTIONS =
  `joinedload selectinload subqueryload lazyload immediateload noload raiseload defaultload
  contains_eager defer undefer load_only`.split(/\s+/);
const KEEPS_ENTITY =
  /^(options|filter|filter_by|where|join|outerjoin|order_by|group_by|having|limit|offset|distinct)$/;

/** The `Model` of `query(Model)`, `select(Model)` or `Model.query`, if the option is passed straight to it. */
function entityOf(option: Node, file: PythonFile): Node | undefined {
  let link = option.parent?.is('argument_list') ? option.parent.parent : undefined;
  if (link?.get('function')?.get('attribute')?.text !== 'options') return undefined;
  while (KEEPS_ENTITY.test(link?.get('function')?.get('attribute')?.text ?? ''))
    link = link?.get('function')?.get('object');
  if (link?.get('attribute')?.text === 'query') return link.get('object');
  const callee = link?.get('function');
  const isStart =
    callee?.get('attribute')?.text === 'query' || file.refersTo(callee, ...constructs('select'));
  const entities = link && isStart ? argumentsOf(link).all : [];
  return entities.length === 1 ? entities[0] : undefined;
}

export default defineRewrite({
  id: 'sqlalchemy-loader-options',
  why: 'Loader options take attributes, not their names.',
  requires: { sqlalchemy: '1.4' },
  gone: '2.0',
  looksAt: { names: OPTIONS.map((name) => `sqlalchemy.orm.${name}`) },
  check(node, file) {
    const call = callOf(node);
    const { positional = [] } = call ? argumentsOf(call) : {};
    const strings = positional.filter((value) => (stringValue(value) ?? '*') !== '*');
    if (!call || strings.length === 0) return undefined;
    const names = strings.map((value) => stringValue(value) ?? '');
    const entity = entityOf(call, file);
    const isPath = positional.length > 1 && !file.refersTo(node, 'sqlalchemy.orm.load_only');
    if (
      !entity ||
      !/^[\w.]+$/.test(entity.text) ||
      isPath ||
      !names.every((name) => /^[A-Za-z_]\w*$/.test(name))
    )
      return manual(
        'Pass the attribute, such as `User.addresses`, with one option for each step of a path.',
      );
    const missing = names.find((name) => !attributeOfModel(entity, name, file));
    return safeUnless(
      missing &&
        `The code shows no definition of \`${entity.text}.${missing}\`. A backref exists only once the mappers are configured.`,
      ...strings.map((value, index) => replace(value, py`${entity}.${names[index] ?? ''}`)),
    );
  },
});
