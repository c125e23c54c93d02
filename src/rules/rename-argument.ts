import { replace } from '../engine/api/edits.js';
import type { PythonFile } from '../engine/api/file.js';
import type { Visitor } from '../engine/api/rewrite.js';
import { argumentsOf } from '../syntax/calls.js';
import type { Node } from '../syntax/node.js';
import type { RuleBody } from './entries.js';
import {
  applies,
  changed,
  entriesOf,
  lastPart,
  listed,
  ownerOf,
  unknownReceiver,
  verdictOn,
  type Verdict,
} from './entries.js';

/** Whether a call reaches the function, the method, or the class's constructor through a subclass. */
function reaches(
  callee: Node,
  callable: string,
  file: PythonFile,
  rule: RuleBody,
  isOwn: boolean,
): Verdict {
  const qualified = file.qualifiedName(callee);
  if ([callable, `builtins.${callable}`, `${callable}.__init__`].includes(qualified ?? ''))
    return 'yes';
  const overrides = (value: Node | undefined, name: string): boolean =>
    file
      .typeOf(value, rule.returns)
      ?.definitions.some((definition) => file.scopes.bindingsIn(definition, name).length > 0) ??
    false;
  if (file.valueOf(callee)?.is('class_definition')) {
    return file.isInstance(callee.parent, [callable]) && !overrides(callee.parent, '__init__')
      ? 'yes'
      : 'no';
  }
  const [receiver, method] = callee.is('attribute') ? callee.children : [];
  if (!receiver || !method || overrides(receiver, method.text)) return 'no';
  if (method.text === '__init__') return file.isInstance(receiver, [callable]) ? 'yes' : 'no';
  const isMethod =
    method.text === lastPart(callable) && /^_?[A-Z]/.test(lastPart(ownerOf(callable)));
  return isMethod
    ? verdictOn(receiver, [ownerOf(callable)], file, rule.returns, isOwn, rule.lookAlikes)
    : 'no';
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
    const verdicts = matching.map(({ callable }) => reaches(callee, callable, file, rule, isOwn));
    const isKnown = verdicts.includes('yes');
    const entry = matching[verdicts.indexOf(isKnown ? 'yes' : 'unknown')];
    if (!entry) return undefined;
    if (!entry.to) return isKnown ? listed(entry, keyword) : undefined;
    if (argumentsOf(call).keywords.has(entry.to))
      return listed(
        entry,
        keyword,
        `Both \`${entry.from}\` and \`${entry.to}\` are passed; keep one.`,
      );
    const risk = isKnown
      ? undefined
      : unknownReceiver(callee.children[0] ?? callee, [ownerOf(entry.callable)]);
    return changed(entry, [replace(keyword, entry.to)], risk);
  };
  return [{ looksAt: { words: [...new Set(entries.map(({ from }) => from))] }, check }];
}
