import { replace } from '../engine/api/edits.js';
import type { PythonFile } from '../engine/api/file.js';
import type { Visitor } from '../engine/api/rewrite.js';
import { isFallback } from '../semantics/context.js';
import { scopeOf } from '../semantics/scopes.js';
import type { Node } from '../syntax/node.js';
import { classOfMethod } from '../syntax/shapes.js';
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
} from './entries.js';

/** Whether some class in the file, or an assignment to an attribute, gives the name a meaning of its own. */
export function isRedefined(name: string, file: PythonFile): boolean {
  return file.once(
    `redefined ${name}`,
    () =>
      file.scopes.allBindings(name).some(({ node }) => scopeOf(node).is('class_definition')) ||
      file.scopes.attributeStores(name).length > 0,
  );
}

export function renameMethodVisitors(rule: RuleBody, isOwn: boolean): Visitor[] {
  const entries = entriesOf(rule['rename-method'], rule);
  if (entries.length === 0) return [];
  const check: Visitor['check'] = (node, file) => {
    const [receiver, name] = node.children as [Node, Node];
    const matching = entries.filter(
      (entry) => lastPart(entry.from) === name.text && applies(entry, file),
    );
    const verdicts = matching.map((entry) =>
      verdictOn(receiver, [ownerOf(entry.from)], file, rule.returns, isOwn, rule.lookAlikes),
    );
    const isKnown = verdicts.includes('yes');
    const entry = matching[verdicts.indexOf(isKnown ? 'yes' : 'unknown')];
    if (!entry || isFallback(node)) return undefined;

    const ownClasses = file.typeOf(receiver, rule.returns)?.definitions ?? [];
    const defines = (member: string): boolean =>
      ownClasses.some((definition) => file.scopes.bindingsIn(definition, member).length > 0);
    if (defines(name.text)) return undefined;
    if (!entry.to) return isKnown ? listed(entry, name) : undefined;
    const to = lastPart(entry.to);
    const risk =
      (!isKnown && unknownReceiver(receiver, [ownerOf(entry.from)])) ||
      (defines(to) && `The class has a \`${to}\` of its own.`) ||
      (!receiver.is('call') &&
        isRedefined(name.text, file) &&
        `This file also defines \`${name.text}\`.`);
    return { ...changed(entry, [replace(name, to)], risk || undefined), at: name };
  };
  const checkOverride: Visitor['check'] = (name, file) => {
    const owner =
      name.parent?.is('function_definition') && name.field === 'name' && classOfMethod(name.parent);
    if (!owner) return undefined;
    const entry = entries.find(
      (each) =>
        lastPart(each.from) === name.text &&
        applies(each, file) &&
        file.isSubclass(owner, [ownerOf(each.from)]),
    );
    const to = entry?.to && lastPart(entry.to);
    return to && file.scopes.bindingsIn(owner, to).length === 0
      ? listed(
          entry,
          name,
          `Rename this override and its callers: the base class now has \`${to}\`.`,
        )
      : undefined;
  };
  const names = [...new Set(entries.map(({ from }) => lastPart(from)))];
  return [
    { looksAt: { attributes: names }, check },
    ...(isOwn ? [{ looksAt: { words: names, needs: ['class'] }, check: checkOverride }] : []),
  ];
}
