/** What a change rests on, and the risk when the rest of the repository says otherwise. */
import { isInTestOfWarning } from '../../semantics/context.js';
import type { Node } from '../../syntax/node.js';
import type { PythonFile } from '../api/file.js';
import type { Rewrite } from '../api/rewrite.js';
import { riskOfSign } from './signs.js';

/** Their old forms raise no warning when they run. */
const SILENT_FAMILIES = ['python', 'typing', 'compat'];
/** A library's rewrites, and a team's, hold for the library's own repository too. */
const STANDARD_FAMILIES = [...SILENT_FAMILIES, 'stdlib'];

function modulesOf(node: Node, qualified: string | undefined): string[] {
  const modules = node.is('import_statement', 'import_from_statement')
    ? node.all(node.is('import_statement') ? 'name' : 'module_name').map(({ text }) => text)
    : [qualified ?? ''];
  return modules.flatMap((module) => /^(?!builtins\b)\w+/.exec(module) ?? []);
}

/** As in `FileResult.subjects`. */
export function subjectsOf(node: Node, { family }: Rewrite, file: PythonFile): string[] {
  let chain = node;
  while (chain.field === 'object' && chain.parent?.is('attribute')) chain = chain.parent;
  const isName = (part: Node): boolean =>
    part.is('identifier', 'attribute') && /^[\w.]+$/.test(part.text);
  const name = [chain, node].find(isName);
  const qualified = name && file.qualifiedName(name);
  const modules = STANDARD_FAMILIES.includes(family) ? modulesOf(node, qualified) : [];
  return [
    ...(name ? [`.${name.text}`] : []),
    ...(qualified ? [qualified] : []),
    ...modules.map((module) => `module ${module}`),
  ];
}

function riskOfSubject(subject: string): string {
  const [kind, name] = subject.split(' ');
  if (kind === 'def' && name)
    return `Another file defines or sets \`${name}\`, and this code may be using that one.`;
  if (kind === 'override' && name) return `A subclass in another file overrides \`${name}\`.`;
  if (kind === 'module' && name)
    return `The repository has its own \`${name}\`, and this code may be using that one.`;
  return (
    riskOfSign(subject) ??
    `A test mocks \`${subject.replace(/^\./, '')}\`, and may expect the old form.`
  );
}

export function riskElsewhere(
  { rewrite, node, subjects }: { rewrite: Rewrite; node: Node; subjects?: readonly string[] },
  file: PythonFile,
): string | undefined {
  const patched = subjects?.find((name) => file.settings.patched?.includes(name));
  if (patched) return riskOfSubject(patched);
  return !SILENT_FAMILIES.includes(rewrite.family) && isInTestOfWarning(node)
    ? 'This test expects a warning, which the old form may be raising.'
    : undefined;
}
