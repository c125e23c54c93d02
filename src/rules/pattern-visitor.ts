import type { PythonFile } from '../engine/api/file.js';
import type { Finding } from '../engine/api/finding.js';
import { judgeMember, riskOfNewMember, type Judgement } from '../engine/api/member.js';
import { unknownReceiver, verdictOn } from '../engine/api/receiver.js';
import type { Visitor } from '../engine/api/rewrite.js';
import { isStandardModule } from '../semantics/standard-names.js';
import type { Node } from '../syntax/node.js';
import { contains } from '../syntax/range.js';
import { isTarget, unwrapped } from '../syntax/shapes.js';
import { anchorOf, rootFor } from './anchor.js';
import { compileConditions } from './conditions.js';
import { captureRisk, effectRisk } from './effects.js';
import type { RuleBody } from './entries.js';
import { matchAt } from './match.js';
import { ParsedPattern } from './pattern.js';
import type { Pattern } from './rule.js';
import { Substitution } from './substitute.js';
import { Surroundings } from './surroundings.js';

export type WholePattern = Pattern & { match: string };

/** The rule's own pattern, and each of `any` with what it inherits. */
export function patternsOf(rule: RuleBody): WholePattern[] {
  const alternatives = (rule.any ?? []).map((item) =>
    typeof item === 'string' ? { match: item } : item,
  );
  return [{}, ...alternatives]
    .map((own: Pattern) => ({
      ...rule,
      ...own,
      where: { ...rule.where, ...own.where },
      requires: { ...rule.requires, ...own.requires },
    }))
    .flatMap(({ match, ...rest }) => (match === undefined ? [] : { ...rest, match }));
}

/** Whether an expression is evaluated there, so that another could take its place. */
function isRead(node: Node, file: PythonFile): boolean {
  if (isTarget(node) || node.parent?.is('concatenated_string')) return false;
  return !node.is('identifier') || file.scopes.roleOf(node) === 'reference';
}

/** The `logger` of `logger.info($X)` is taken for a module, which its author may not have meant. */
function moduleRisk(packages: readonly string[], at: Node, file: PythonFile): string | undefined {
  const name = packages.find(
    (each) =>
      file.scopes.lookup(each, at).bindings.length > 0 && file.names.meaningOf(each, at) !== each,
  );
  return (
    name &&
    `The rule takes \`${name}\` for a module, but here it is something else. List it under \`variables\` or \`modules\`.`
  );
}

/** `close`, for the hole `C` in the template `$C.close()`. */
function membersReadFrom(hole: string, template = ''): string[] {
  return [...template.matchAll(/\$(\w+)\.(\w+)/g)].flatMap(([, name, member = '']) =>
    name === hole ? member : [],
  );
}

export function patternVisitor(spec: WholePattern, rule: RuleBody, isOwn: boolean): Visitor {
  const { variables, modules = [] } = rule;
  const pattern = new ParsedPattern(spec.match, variables);
  const anchor = anchorOf(pattern);
  const surroundings = new Surroundings({ ...spec, variables });
  const conditions = compileConditions(spec.where);
  let replacement: ParsedPattern | undefined;
  const guessedPackages = ({ packages }: ParsedPattern): string[] => {
    const known = [...pattern.packages, ...modules.map((module) => module.split('.')[0])];
    return packages.filter(
      (name) => name !== 'builtins' && !known.includes(name) && !isStandardModule(name),
    );
  };

  const check: Visitor['check'] = (candidate, file) => {
    const target = file.supports(spec.requires ?? {})
      ? rootFor(candidate, anchor.node, pattern.roots[0] as Node)
      : undefined;
    if (!target || (pattern.isExpression && !isRead(target, file))) return undefined;
    const match = matchAt(pattern, target, file);
    // Each match is reported for one of its candidates only.
    if (!match?.targetsOf(anchor.node).some((node) => unwrapped(node) === candidate))
      return undefined;
    if (!surroundings.allow(target, file, match)) return undefined;

    let risk = spec.unsafe;
    for (const { name, fits, classes } of conditions) {
      for (const node of match.captured(name) ?? []) {
        if (!fits(node)) return undefined;
        if (!classes) continue;
        const receivers = {
          classes,
          lookAlikes: rule.lookAlikes,
          isTelling: isOwn ? () => true : undefined,
          includesClass: true,
        };
        const member =
          node.field === 'object' && contains(target, node.parent ?? node)
            ? node.next?.text
            : undefined;
        const judgement: Judgement = member
          ? judgeMember(node, member, receivers, file)
          : { verdict: verdictOn(node, receivers, file) };
        if (judgement.verdict === 'no') return undefined;
        if (judgement.verdict === 'unknown' && spec.replace === undefined) return undefined;
        risk ??= judgement.verdict === 'unknown' ? unknownReceiver(node, classes) : judgement.risk;
        for (const to of member ? membersReadFrom(name, spec.replace) : [])
          if (to !== member) risk ??= riskOfNewMember({ receiver: node, classes }, to, file);
      }
    }
    const found = (
      level: Finding['level'],
      message?: string,
      edits: Finding['edits'] = [],
    ): Finding => ({ level, message, edits, at: target, gone: spec.gone });
    if (spec.replace === undefined) return found('manual', spec.advice);
    replacement ??= new ParsedPattern(spec.replace, variables);
    const edits = new Substitution(pattern, replacement, match, modules).edits();
    if (!edits)
      return isOwn && !risk ? found('manual', 'The replacement cannot stand here.') : undefined;
    risk ??=
      effectRisk(pattern, replacement, match) ??
      captureRisk(pattern, replacement, match, target) ??
      (isOwn ? moduleRisk(guessedPackages(replacement), target, file) : undefined);
    return found(risk ? 'unsafe' : 'safe', risk, edits);
  };
  const isBan = isOwn && spec.replace === undefined;
  return { looksAt: { ...anchor.looksAt, everywhere: isBan }, check };
}
