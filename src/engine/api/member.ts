/** The one way to rewrite a method or an attribute, for built-in rewrites and YAML rules alike. */
import { findMember } from '../../semantics/classes.js';
import { isBehindFeatureTest, isFallback } from '../../semantics/context.js';
import { describePlace, type ClassMember } from '../../semantics/repository.js';
import { argumentsOf, type Arguments } from '../../syntax/calls.js';
import type { Node } from '../../syntax/node.js';
import { callOf, classOfMethod, isTarget } from '../../syntax/shapes.js';
import { replace } from './edits.js';
import type { PythonFile } from './file.js';
import { safeUnless, withRisk, type Finding } from './finding.js';
import {
  classesBelow,
  unknownReceiver,
  verdictOn,
  type Receivers,
  type Verdict,
} from './receiver.js';
import type { Visitor } from './rewrite.js';
import { describePatch, riskOfMock, riskOfOverride, riskOfStore } from './risks.js';

/** One use of `receiver.name`. */
export interface Member {
  node: Node;
  receiver: Node;
  name: Node;
  /** Absent where it is not called. */
  call?: Node;
  /** Empty where it is not called. */
  args: Arguments;
  /** The classes that the visitor looks for. */
  classes: readonly string[];
}

export interface MemberSpec extends Receivers {
  names: readonly string[];
  /** Words that must all occur in the file's code besides. */
  needs?: readonly string[];
  /** As in `Triggers`. For common names, it spares the files that cannot have such a value. */
  reaches?: readonly string[];
  /** It also gets the member where that is assigned to. */
  includesWrites?: boolean;
  /** Overrides the rewrite's own. */
  gone?: string;
}

/** Says what to do if the receiver is of the class. It runs first, so it should turn down the wrong shapes cheaply. */
export type MemberCheck = (member: Member, file: PythonFile) => Finding | undefined;

export interface Judgement {
  verdict: Verdict;
  /** What speaks against a change, although the class is right. */
  risk?: string;
}

/** For a rewrite that meets a member in another way than `memberVisitor` does, such as in the middle of a chain. */
export function judgeMember(
  receiver: Node,
  member: string,
  receivers: Receivers,
  file: PythonFile,
): Judgement {
  const verdict = verdictOn(receiver, receivers, file, member);
  if (verdict !== 'yes') return { verdict };
  const { classes } = receivers;
  const risk =
    riskOfOverride(receiver, member, classes, file, receivers.isOverride) ??
    riskOfMock(receiver, member, classes, file) ??
    (receiver.is('call') ? undefined : riskOfStore(receiver, member, file));
  return { verdict, risk };
}

/**
 * Looks at members of a library's classes. A receiver of another class is left alone. Where its class is
 * unknown, a change becomes unsafe and advice is withheld. An override or a mock makes a change unsafe too.
 */
export function memberVisitor(spec: MemberSpec, check: MemberCheck): Visitor {
  const { names, classes, needs, reaches, gone } = spec;
  return {
    looksAt: { attributes: names, needs, reaches },
    check(node, file) {
      if ((isTarget(node) && !spec.includesWrites) || isFallback(node)) return undefined;
      const [receiver, name] = node.children as [Node, Node];
      const call = callOf(node);
      const found = check(
        { node, receiver, name, call, args: argumentsOf(call ?? node), classes },
        file,
      );
      if (!found) return undefined;
      const finding = { at: name, gone, ...found };
      const { verdict, risk } = judgeMember(receiver, name.text, spec, file);
      if (verdict === 'no') return undefined;
      // Code that tests for a feature or a version knows what it does.
      if (isBehindFeatureTest(node) && (verdict === 'unknown' || finding.level === 'manual'))
        return undefined;
      if (verdict === 'yes') return withRisk(finding, risk);
      if (finding.level === 'manual') return undefined;
      return {
        ...finding,
        level: 'unsafe',
        message: [unknownReceiver(receiver, classes), finding.message ?? []].flat().join(' '),
      };
    },
  };
}

/** The member of this name that the repository's own classes give the receiver, ahead of the library's. */
function ownMember(
  { receiver, classes }: Pick<Member, 'receiver' | 'classes'>,
  name: string,
  file: PythonFile,
): ClassMember | undefined {
  return findMember(
    file.types.possibleTypesOf(receiver).flatMap((type) => classesBelow(type, classes, file)),
    name,
  );
}

/** What speaks against calling `to` in place of the member: an override of the new name, or a patch of it. */
export function riskOfNewMember(
  member: Pick<Member, 'receiver' | 'classes'>,
  to: string,
  file: PythonFile,
): string | undefined {
  const { receiver, classes } = member;
  const own = ownMember(member, to, file);
  if (own) return `${describePlace(own.place)} gives the class a \`${to}\` of its own.`;
  if (file.types.possibleTypesOf(receiver).some(({ kind }) => kind === 'unknown')) return undefined;
  const [patch] = classes.flatMap((owner) => file.repository.patchOf(`${owner}.${to}`, true) ?? []);
  return riskOfOverride(receiver, to, classes, file) ?? (patch && describePatch(patch, to));
}

/** Whether the use lies in the new method, or in a class whose old method is still the one that does the work. */
function wouldCallItself(member: Member, to: string, file: PythonFile): boolean {
  const { name, receiver } = member;
  const method = name.ancestor('function_definition');
  if (method?.get('name')?.text === to && ownMember(member, to, file)) return true;
  const owner = method && classOfMethod(method);
  if (!owner || file.scopes.bindingsIn(owner, to).length === 0) return false;
  const [old] = file.scopes.bindingsIn(owner, name.text);
  const isOwn = file.types.possibleTypesOf(receiver).some(({ variable }) => variable === 'Self');
  return isOwn && old?.value !== undefined && !file.source.lexed.words.occursIn(to, old.value);
}

/** For a check that only gives the member another name. */
export function renameMember(member: Member, to: string, file: PythonFile): Finding | undefined {
  if (wouldCallItself(member, to, file)) return undefined;
  return safeUnless(riskOfNewMember(member, to, file), replace(member.name, to));
}
