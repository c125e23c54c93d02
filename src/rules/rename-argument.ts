import { replace } from '../engine/api/edits.js';
import type { PythonFile } from '../engine/api/file.js';
import { judgeMember, type Judgement } from '../engine/api/member.js';
import { classesBelow, unknownReceiver } from '../engine/api/receiver.js';
import type { Visitor } from '../engine/api/rewrite.js';
import { riskOfOverride } from '../engine/api/risks.js';
import { findMember } from '../semantics/classes.js';
import { argumentsOf } from '../syntax/calls.js';
import type { Node } from '../syntax/node.js';
import {
  applies,
  changed,
  entriesOf,
  lastPart,
  listed,
  ownerOf,
  type RuleBody,
} from './entries.js';

const [YES, NO]: [Judgement, Judgement] = [{ verdict: 'yes' }, { verdict: 'no' }];

/** Whether a call reaches the function, the method, or the class's constructor through a subclass. */
function reaches(
  callee: Node,
  callable: string,
  file: PythonFile,
  { lookAlikes }: RuleBody,
  isOwn: boolean,
): Judgement {
  const qualified = file.qualifiedName(callee);
  if ([callable, `builtins.${callable}`, `${callable}.__init__`].includes(qualified ?? ''))
    return YES;
  const [receiver, method] = callee.is('attribute') ? callee.children : [];
  const isInit = method?.text === '__init__';
  const isMethod =
    method?.text === lastPart(callable) && /^_?[A-Z]/.test(lastPart(ownerOf(callable)));
  if (receiver && isMethod)
    return judgeMember(
      receiver,
      method.text,
      {
        classes: [ownerOf(callable)],
        lookAlikes,
        isTelling: isOwn ? () => true : undefined,
        includesClass: true,
      },
      file,
    );
  if (!/^_?[A-Z]/.test(lastPart(callable))) return NO;
  const passesOn = file.types.possibleTypesOf(isInit ? receiver : callee).every((type) => {
    return (
      type.kind === (isInit ? 'instance' : 'class') &&
      file.inherits(type, [callable]) &&
      !findMember(classesBelow(type, [callable], file), '__init__')
    );
  });
  if (!passesOn) return NO;
  return {
    verdict: 'yes',
    risk: isInit ? undefined : riskOfOverride(callee, '__init__', [callable], file),
  };
}

/** What gets the call's keywords. */
function calleeOf(call: Node, file: PythonFile): Node | undefined {
  const callee = call.get('function');
  return file.refersTo(callee, 'functools.partial') ? argumentsOf(call).positional[0] : callee;
}

export function renameArgumentVisitors(rule: RuleBody, isOwn: boolean): Visitor[] {
  const entries = Object.entries(rule['rename-argument'] ?? {}).flatMap(([callable, table]) =>
    entriesOf(table, rule).map((entry) => ({
      ...entry,
      callable: callable.replace(/\.__init__$/, ''),
    })),
  );
  if (entries.length === 0) return [];
  const check: Visitor['check'] = (keyword, file) => {
    const call =
      keyword.field === 'name' && keyword.parent?.is('keyword_argument')
        ? keyword.parent.parent?.parent
        : undefined;
    const callee = call && calleeOf(call, file);
    if (!call || !callee) return undefined;
    const matching = entries.filter((entry) => entry.from === keyword.text && applies(entry, file));
    const judgements = matching.map(({ callable }) => reaches(callee, callable, file, rule, isOwn));
    const verdicts = judgements.map(({ verdict }) => verdict);
    const isKnown = verdicts.includes('yes');
    const index = verdicts.indexOf(isKnown ? 'yes' : 'unknown');
    const entry = matching[index];
    if (!entry) return undefined;
    if (!entry.to) return isKnown ? listed(entry, keyword) : undefined;
    if (argumentsOf(call).keywords.has(entry.to))
      return listed(
        entry,
        keyword,
        `Both \`${entry.from}\` and \`${entry.to}\` are passed; keep one.`,
      );
    const risk = isKnown
      ? judgements[index]?.risk
      : unknownReceiver(callee.children[0] ?? callee, [ownerOf(entry.callable)]);
    return changed(entry, [replace(keyword, entry.to)], risk);
  };
  return [{ looksAt: { words: [...new Set(entries.map(({ from }) => from))] }, check }];
}
