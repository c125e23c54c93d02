/** What the engine asks of the repository about every change, whichever rewrite made it. */
import { isInTestOfWarning } from '../../semantics/context.js';
import { describePlace } from '../../semantics/repository.js';
import { BUILTINS, isStandardModule } from '../../semantics/standard-names.js';
import { lex } from '../../syntax/lexer.js';
import type { Node } from '../../syntax/node.js';
import { rootOf } from '../../syntax/shapes.js';
import type { PythonFile } from '../api/file.js';
import type { Rewrite } from '../api/rewrite.js';
import { patchKeysOf, riskOfPatches } from '../api/risks.js';
import type { PlannedFix } from '../apply/planned-fix.js';
import { followsPython } from '../catalogue.js';

/** Their old forms raise no warning when they run. */
const SILENT_FAMILIES = ['python', 'typing', 'compat'];

/** The longest dotted name that the rewrite looked at. */
function nameAround(candidate: Node): Node | undefined {
  let chain = candidate;
  while (chain.field === 'object' && chain.parent?.is('attribute')) chain = chain.parent;
  return [chain, candidate].find(
    (part) => part.is('identifier', 'attribute') && /^[\w.]+$/.test(part.text),
  );
}

/** Whether a star import may redefine a name that the change looks at, takes out or puts in. */
function riskOfStar(
  fix: PlannedFix,
  candidate: Node,
  { names, source, scopes }: PythonFile,
): string | undefined {
  if (!names.hasStars || fix.doubts[0]) return fix.doubts[0];
  const written = fix.texts.flatMap(({ text }) =>
    lex(text)
      .words.wordsIn({ start: 0, end: text.length })
      // A member, such as that of `"{}".format`, is no name of the module.
      .flatMap(({ word, start }) => (text[start - 1] === '.' ? [] : word)),
  );
  const live = [
    ...fix.texts.filter(({ dead }) => !dead),
    ...fix.statements.flatMap(({ node, dead }) => (dead ? [] : node)),
    ...fix.elements,
  ];
  const old = live.flatMap((range) => source.lexed.words.wordsIn(range));
  const call = candidate.is('call')
    ? candidate
    : candidate.parent?.is('keyword_argument')
      ? candidate.ancestor('call')
      : undefined;
  const used = [
    rootOf(call?.get('function') ?? candidate),
    ...old.flatMap(({ word, start }) => (written.includes(word) ? [] : source.nodeAt(start))),
  ];
  const doubts = [
    ...used.map(
      (node) => scopes.roleOf(node) === 'reference' && names.resolveName(node.text, node).doubt,
    ),
    ...written.map(
      (word) =>
        BUILTINS.has(word) &&
        !old.some((each) => each.word === word) &&
        names.resolveName(word, candidate).doubt,
    ),
  ];
  return doubts.find(Boolean) || undefined;
}

function riskOfPatch(
  fix: PlannedFix,
  name: Node | undefined,
  file: PythonFile,
): string | undefined {
  const { repository, path } = file;
  const patched = name && riskOfPatches(patchKeysOf(name, file), file);
  if (patched) return patched;
  // A type in an annotation is never called, so no mock can catch it.
  const added = name?.ancestor('type', 'block')?.is('type') ? [] : fix.introduced;
  for (const each of added.flatMap((added) => [
    added,
    ...(added.startsWith('builtins.') ? [`${path}:${added.slice('builtins.'.length)}`] : []),
  ])) {
    const patch = repository.patchOf(each, true);
    if (patch)
      return `${describePlace(patch.place)} replaces \`${each.replace(/^.*:/, '')}\`, which would now catch this use too.`;
  }
  return undefined;
}

/** Whether the name is a member of a value, as `logs.log.warn` is, and not something that a module offers. */
function isOnValue(name: Node, file: PythonFile): boolean {
  for (let owner = name.get('object'); owner; owner = owner.get('object')) {
    const qualified = file.qualifiedName(owner) ?? '';
    if (isStandardModule(qualified) || file.libraries.knows(qualified)) return false;
    if (qualified && file.repository.definitionOf(qualified).kind !== 'external') return true;
  }
  return false;
}

/** A library's rewrites, and a team's, hold for the library's own repository too, so this is for Python's alone. */
function riskOfShadow(
  fix: PlannedFix,
  candidate: Node,
  name: Node | undefined,
  file: PythonFile,
): string | undefined {
  const statements = candidate.is('try_statement')
    ? candidate.source.nodesOfWord('import', candidate).flatMap(({ parent }) => parent ?? [])
    : [candidate];
  const imported = statements.flatMap((each) =>
    each.is('import_statement', 'import_from_statement')
      ? each.all(each.is('import_statement') ? 'name' : 'module_name')
      : [],
  );
  const modules = [
    ...imported.map(({ text }) => text),
    ...fix.introduced.filter(isStandardModule),
    (name && !isOnValue(name, file) && file.qualifiedName(name)) || '',
  ].flatMap((module) => /^(?!builtins\b)\w+/.exec(module) ?? []);
  for (const module of new Set(modules)) {
    const shadow = file.repository.shadowOf(module);
    if (shadow)
      return `${describePlace(shadow)} is the repository's own \`${module}\`, and this code may be using that one.`;
  }
  return undefined;
}

/** Why a change that its rewrite holds to be safe is not. `candidate` is what the rewrite looked at. */
export function riskOfFix(
  fix: PlannedFix,
  candidate: Node,
  { family }: Rewrite,
  file: PythonFile,
): string | undefined {
  const name = nameAround(candidate);
  const expectsWarning = !SILENT_FAMILIES.includes(family) && isInTestOfWarning(candidate);
  return (
    riskOfStar(fix, candidate, file) ??
    riskOfPatch(fix, name, file) ??
    (followsPython(family) ? riskOfShadow(fix, candidate, name, file) : undefined) ??
    (expectsWarning ? 'This test expects a warning, which the old form may be raising.' : undefined)
  );
}
