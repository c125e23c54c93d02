/** The faults of a rule that its schema cannot see. */
import { BUILTINS, isStandardModule } from '../semantics/standard-names.js';
import { anchorOf } from './anchor.js';
import { compileRegex, holeName } from './conditions.js';
import { lastPart, ownerOf } from './entries.js';
import { patternsOf } from './pattern-visitor.js';
import { ParsedPattern } from './pattern.js';
import type { Pattern, Renamed, Rule } from './rule.js';
import { enclosingPattern } from './surroundings.js';

type Path = (string | number)[];

export interface RuleFault {
  path: Path;
  message: string;
}

const NAME = /^[\p{L}_][\p{L}\d_]*$/u;

function isDotted(name: string): boolean {
  return name
    .replace(/:$/, '')
    .split(/[.:]/)
    .every((part) => NAME.test(part));
}

/** With no dot, a new name may be a top-level module or stand beside the old one. */
function doubtOnMove(from: string, to: string): string | undefined {
  if (/[.:]/.test(to) || BUILTINS.has(to) || isStandardModule(to) || to === lastPart(from))
    return undefined;
  if (from.includes('.'))
    return /^[A-Z]/.test(to)
      ? undefined
      : `write "${ownerOf(from)}.${to}", or "${to}:" for a top-level module`;
  return /^[A-Z]/.test(from) && /^[A-Z]/.test(to)
    ? `write both names with their modules, or "${to}:" if these are modules`
    : undefined;
}

function doubtOnMethod(from: string, to: string): string | undefined {
  return ownerOf(to) === '' ||
    /^_?[A-Z]/.test(lastPart(ownerOf(to))) ||
    ownerOf(to) === ownerOf(from)
    ? undefined
    : `"${to}" is not a method; use match and replace to call something else`;
}

function doubtOnArgument(_: string, to: string): string | undefined {
  return NAME.test(to) ? undefined : `"${to}" is not the name of an argument`;
}

function tableFaults(
  table: Record<string, Renamed> | undefined,
  path: Path,
  isValidKey: (key: string) => boolean,
  expected: string,
  doubtOn: (from: string, to: string) => string | undefined,
): RuleFault[] {
  if (table && Object.keys(table).length === 0)
    return [{ path, message: 'needs at least one old name with its new one' }];
  return Object.entries(table ?? {}).flatMap(([key, value]) => {
    const to = typeof value === 'string' ? value : value.to;
    if (!isValidKey(key)) return { path: [...path, key], message: `"${key}" is not ${expected}` };
    if (to === key) return { path: [...path, key], message: `"${key}" is renamed to itself` };
    const message = to && (isDotted(to) ? doubtOn(key, to) : `"${to}" is not a Python name`);
    return message ? { path: [...path, key], message } : [];
  });
}

function patternFaults(
  spec: Pattern,
  pathOf: (key: keyof Pattern) => Path,
  sharedHoles: ReadonlySet<string>,
): RuleFault[] {
  const faults: RuleFault[] = [];
  const attempt = <T>(key: keyof Pattern, work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      return void faults.push({
        path: pathOf(key),
        message: `${key} cannot be used: ${error instanceof Error ? error.message : String(error)}`,
      });
    }
  };
  const parse = (key: keyof Pattern, text: string): ParsedPattern | undefined =>
    attempt(key, () => new ParsedPattern(text));
  for (const key of ['inside', 'not-inside'] as const)
    for (const text of [spec[key] ?? []].flat()) attempt(key, () => enclosingPattern(text));
  const pattern = parse('match', spec.match ?? '');
  if (!pattern) return faults;
  if (spec.match !== undefined) attempt('match', () => anchorOf(pattern));
  const holes = new Map(pattern.holes.map(({ name, isMany }) => [name, isMany]));
  for (const { name, isMany } of (spec.replace === undefined
    ? undefined
    : parse('replace', spec.replace)
  )?.holes ?? []) {
    if (!name || holes.get(name) !== isMany)
      faults.push({
        path: pathOf('replace'),
        message: `replace uses ${isMany ? '$$$' : '$'}${name}, which match does not have`,
      });
  }
  for (const [key, { regex }] of Object.entries(spec.where ?? {})) {
    const name = holeName(key);
    if (!holes.has(name) && !sharedHoles.has(name))
      faults.push({
        path: [...pathOf('where'), key],
        message: `where names $${name}, which no pattern has`,
      });
    if (regex !== undefined) attempt('where', () => compileRegex(regex));
  }
  return faults;
}

export function checkRule(rule: Rule): RuleFault[] {
  const patterns = patternsOf(rule);
  // A condition shared by alternatives need not apply to every one.
  const sharedHoles = new Set(
    [rule, ...patterns]
      .flatMap((spec) => [spec.match, spec.inside, spec['not-inside']].join().match(/\$\w+/g) ?? [])
      .map(holeName),
  );
  const offset = rule.match === undefined ? 0 : 1;
  const faults = [
    ...tableFaults(
      rule.rename,
      ['rename'],
      isDotted,
      'a qualified name such as package.module.Name',
      doubtOnMove,
    ),
    ...tableFaults(
      rule['rename-method'],
      ['rename-method'],
      (key) => isDotted(key) && key.split('.').length > 2,
      'a method such as module.Class.method',
      doubtOnMethod,
    ),
    ...Object.entries(rule['rename-argument'] ?? {}).flatMap(([callable, table]) =>
      isDotted(callable)
        ? tableFaults(
            table,
            ['rename-argument', callable],
            (key) => NAME.test(key),
            'the name of an argument',
            doubtOnArgument,
          )
        : { path: ['rename-argument', callable], message: `"${callable}" is not a qualified name` },
    ),
    ...patterns.flatMap((spec, index) => {
      const own = rule.any?.[index - offset];
      const pathOf = (key: keyof Pattern): Path => {
        if (typeof own === 'string') return key === 'match' ? ['any', index - offset] : [key];
        return own?.[key] === undefined ? [key] : ['any', index - offset, key];
      };
      return patternFaults(spec, pathOf, sharedHoles);
    }),
  ];
  if (patterns.length > 0) return faults;
  if (rule.any) faults.push({ path: ['any'], message: 'needs at least one pattern' });
  if (rule.replace !== undefined)
    faults.push({ path: ['replace'], message: 'replace needs a match' });
  return [...faults, ...patternFaults(rule, (key) => [key], sharedHoles)];
}
