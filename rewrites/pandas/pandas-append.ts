import {
  asStatement,
  defineRewrite,
  isSameCode,
  manual,
  py,
  ref,
  replace,
  safeUnless,
  unwrapped,
  type Code,
  type Finding,
  type Member,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../src/engine/api/index.js';
import { nameArguments } from './shared/keywords.js';
import { riskOfLostMetadata } from './shared/metadata.js';
import { kindOf, kindOfType, TABLES } from './shared/values.js';
import { namesPandas, onMember } from './shared/visitors.js';

const OPTIONS = ['ignore_index', 'verify_integrity', 'sort'];
const NEW_DTYPES = 'The dtypes of the new row may differ from those that `append` chose.';
const INDEX_NAME = 'The name of the index may be lost.';
const NAMED_LIKE_INDEX = /(index|idx|columns|cols)\d*$/i;

interface Addition {
  /** What follows the receiver in the list. Absent where the argument stands there as it is. */
  code?: Code;
  /** The argument is a list that is unpacked there. */
  isUnpacked?: boolean;
  risk?: string;
}

function additionOf(other: Node, receiver: Node, file: PythonFile): Addition {
  const [own, added] = [kindOf(receiver, file), kindOf(other, file)];
  const type = file.typeOf(other);
  const builtin = type?.classes[0];
  const frameOf = (rows: Code): Code => py`${ref('pandas.DataFrame')}(${rows})`;
  if (added === 'DataFrame' || (added === 'Series' && own === 'Series')) return {};
  if (builtin === 'builtins.dict') return { code: frameOf(py`[${other}]`), risk: NEW_DTYPES };
  if (added === 'Series' && own === 'DataFrame')
    return { code: py`${other}.to_frame().T.infer_objects()`, risk: INDEX_NAME };
  if (builtin !== 'builtins.list' && builtin !== 'builtins.tuple')
    return { risk: '`concat` does the same only if both are DataFrames, or both are Series.' };
  const isDisplay = other.is('list', 'tuple');
  const parts = isDisplay ? other.children : [other.get('body')];
  const spread: Addition = isDisplay ? { code: other.children } : { isUnpacked: true };
  const holdsFrames =
    parts.every((part) => kindOf(part, file) === 'DataFrame') ||
    type?.arguments
      ?.flat()
      .every((item) => kindOfType(file.types.withLineage(item)) === 'DataFrame');
  if (own === 'Series' || holdsFrames) return spread;
  return parts[0]?.is('dictionary', 'list', 'tuple') || kindOf(parts[0], file) === 'Series'
    ? { code: frameOf(other), risk: INDEX_NAME }
    : { ...spread, risk: '`concat` does the same only if the list holds DataFrames.' };
}

/** A list's `append` takes one argument and gives nothing. */
function looksLikePandas({ receiver, call, args }: Member, file: PythonFile): boolean {
  const target =
    call?.field === 'right' && call.parent?.is('assignment') ? call.parent.get('left') : undefined;
  return (
    OPTIONS.some((option) => args.keywords.has(option)) ||
    (namesPandas(file) &&
      args.all.length === 1 &&
      target !== undefined &&
      isSameCode(target, receiver) &&
      !NAMED_LIKE_INDEX.test(receiver.text))
  );
}

function asConcat(member: Member, file: PythonFile): Finding | undefined {
  const { node, receiver, call, args } = member;
  if (!call || (!kindOf(receiver, file) && !looksLikePandas(member, file))) return undefined;
  if (asStatement(call))
    return manual(
      'This has no effect: `append` gave a new object. Assign the result of `pd.concat`.',
    );
  const [other, ...options] = args.positional;
  const named = nameArguments(options, OPTIONS);
  if (!other || !named || args.hasSplat || other.is('generator_expression', 'named_expression'))
    return manual('Use `pd.concat([first, second])`.');
  const { code, isUnpacked, risk } = additionOf(unwrapped(other), receiver, file);
  const first = unwrapped(receiver);
  return safeUnless(
    risk ?? (kindOf(receiver, file) !== 'Series' && riskOfLostMetadata(receiver, file)),
    replace(node, ref('pandas.concat')),
    replace(other, isUnpacked ? py`[${first}, *${other}]` : py`[${first}, ${code ?? other}]`),
    ...named,
  );
}

/** `append` is too common to look at in every file, but `ignore_index` gives it away in one that never loads pandas. */
function onAppend(ignoresIndex: boolean): Visitor {
  const visitor = onMember(['append'], TABLES, (member, file) =>
    member.args.keywords.has('ignore_index') === ignoresIndex ? asConcat(member, file) : undefined,
  );
  return ignoresIndex
    ? { ...visitor, looksAt: { attributes: ['append'], needs: ['ignore_index'] } }
    : visitor;
}

export default defineRewrite({
  id: 'pandas-append',
  why: 'concat replaces the append method of DataFrame and Series.',
  requires: { pandas: '0.23' },
  gone: '2.0',
  visitors: () => [onAppend(true), onAppend(false)],
});
