import { replace } from '../engine/api/edits.js';
import { withRisk } from '../engine/api/finding.js';
import { memberVisitor, renameMember } from '../engine/api/member.js';
import type { Visitor } from '../engine/api/rewrite.js';
import { classOfMethod } from '../syntax/shapes.js';
import {
  applies,
  changed,
  entriesOf,
  lastPart,
  listed,
  ownerOf,
  type Entry,
  type RuleBody,
} from './entries.js';

/** One visitor for each thing that a name becomes, with all the classes in which it does. */
function useVisitors(
  entries: readonly Entry[],
  { lookAlikes }: RuleBody,
  isOwn: boolean,
): Visitor[] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = JSON.stringify({
      ...entry,
      from: lastPart(entry.from),
      to: entry.to && lastPart(entry.to),
    });
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  return [...groups.values()].map((group, index, all) => {
    const [entry] = group as [Entry];
    const name = lastPart(entry.from);
    const rivals = all.filter(
      (other) => other !== group && lastPart(other[0]?.from ?? '') === name,
    );
    const classes = group.map(({ from }) => ownerOf(from));
    return memberVisitor(
      {
        names: [name],
        classes,
        lookAlikes,
        isTelling: isOwn ? () => true : undefined,
        includesClass: true,
        includesWrites: true,
      },
      (member, file) => {
        // A value of unknown class is listed once, under the first entry.
        const yields = (other: Entry[]): boolean =>
          applies(other[0] as Entry, file) &&
          (all.indexOf(other) < index ||
            file.isInstance(
              member.receiver,
              other.map(({ from }) => ownerOf(from)),
            ) === true);
        if (
          !applies(entry, file) ||
          (rivals.some(yields) &&
            !file.isInstance(member.receiver, classes) &&
            !file.refersTo(member.receiver, ...classes))
        )
          return undefined;
        if (!entry.to) return listed(entry, member.name);
        const renamed = renameMember(member, lastPart(entry.to), file);
        return (
          renamed &&
          withRisk(changed(entry, [replace(member.name, lastPart(entry.to))]), renamed.message)
        );
      },
    );
  });
}

export function renameMethodVisitors(rule: RuleBody, isOwn: boolean): Visitor[] {
  const entries = entriesOf(rule['rename-method'], rule);
  if (entries.length === 0) return [];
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
    ...useVisitors(entries, rule, isOwn),
    ...(isOwn ? [{ looksAt: { words: names, needs: ['class'] }, check: checkOverride }] : []),
  ];
}
