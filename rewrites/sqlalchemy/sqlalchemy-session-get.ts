import {
  addArguments,
  callOf,
  argumentsOf,
  defineRewrite,
  describePlace,
  findMember,
  judgeMember,
  manual,
  memberVisitor,
  replaceRange,
  riskOfNewMember,
  safeUnless,
  type Node,
  type PythonFile,
  type Visitor,
  type WordUse,
} from '../../src/engine/api/index.js';
import { kindOf, namesOf, SESSIONS } from './shared/values.js';

const QUERIES = namesOf('Query');
/** Through these a query class can change what `get` finds. */
const HOOKS = ['get', '_get_impl', '__init__', '__new__'];

/** The call `query.get(key)`. */
function getCallOn(query: Node): Node | undefined {
  const get = query.field === 'object' ? query.parent : undefined;
  const call = get?.get('attribute')?.text === 'get' ? callOf(get) : undefined;
  const keys = call && argumentsOf(call);
  return keys?.all.length === 1 && !keys.hasSplat ? call : undefined;
}

/** Whether a setting names a query class that is seen to leave `get` as it is. */
function isPlainQuery({ place, value }: WordUse, { repository }: PythonFile): boolean {
  if (!value) return false;
  const own = repository.definitionOf(`${place.path}:${value}`);
  const { kind, name } = own.kind === 'unknown' ? repository.definitionOf(value) : own;
  if (kind !== 'class' && kind !== 'external') return false;
  const { classes, definitions, hasUnknownBase } = repository.lineageOf(name);
  return (
    !hasUnknownBase &&
    classes.every((each) => QUERIES.includes(each) || each === 'builtins.object') &&
    !HOOKS.some((hook) => findMember(definitions, hook))
  );
}

function riskOfQueryClass(file: PythonFile): string | undefined {
  const { repository } = file;
  const setting = [
    ...repository.usesOf({ word: 'query_cls', kinds: ['keyword', 'string'], names: ['query_cls'] }),
    ...repository
      .usesOf({ word: 'query_class', kinds: ['keyword'] })
      .filter(({ passedTo }) => passedTo?.endsWith('SQLAlchemy')),
  ].find((use) => !isPlainQuery(use, file));
  return (
    setting &&
    `${describePlace(setting.place)} gives the session a query class of its own, whose \`get\` would no longer run.`
  );
}

const onSession: Visitor = memberVisitor(
  {
    names: ['query'],
    needs: ['get'],
    classes: namesOf(...SESSIONS),
    isTelling: (value, file) => !kindOf(value, file) && /sess(ion)?$|^db$/i.test(value.text),
  },
  (member, file) => {
    const { name, call: query, args } = member;
    const call = query && getCallOn(query);
    const get = call?.get('function');
    if (!query || !call || !get || args.all.length !== 1 || args.positional.length !== 1)
      return undefined;
    const risk =
      kindOf(member.receiver, file) &&
      (judgeMember(query, 'get', { classes: QUERIES }, file).risk ??
        riskOfQueryClass(file) ??
        riskOfNewMember(member, 'get', file));
    return safeUnless(
      risk,
      replaceRange({ start: name.start, end: get.end }, 'get'),
      addArguments(call, args.positional, 0),
    );
  },
);

const onModel: Visitor = {
  looksAt: { attributes: ['query'], needs: ['get'] },
  check(node, file) {
    const model = node.get('object')?.text ?? '';
    if (!getCallOn(node) || !/^[A-Z][a-z]\w*$/.test(model)) return undefined;
    return file.isInstance(node, QUERIES) === false
      ? undefined
      : manual(`Use \`session.get(${model}, key)\`.`);
  },
};

export default defineRewrite({
  id: 'sqlalchemy-session-get',
  why: 'Session.get replaces Query.get.',
  requires: { sqlalchemy: '1.4' },
  visitors: () => [onSession, onModel],
});
