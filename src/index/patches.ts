/** Names that other files mock or define anew. A mock answers only to the calls that the old code makes. */
import { signSearch } from '../engine/match/signs.js';
import type { Sources } from '../files/sources.js';
import { mayMock, mockTargetsIn } from './mock-targets.js';
import type { ModuleIndex } from './modules.js';
import { searchableText } from './statements.js';

/** Of the names that changes go through (see `FileResult.subjects`), by file, those that are patched. */
export async function findPatched(
  sources: Sources,
  subjects: ReadonlyMap<string, readonly string[]>,
): Promise<Map<string, string[]>> {
  if (subjects.size === 0) return new Map();
  const index = await sources.modules();
  // Qualified names, and spellings after a dot, with their file's path where that is known.
  const patched = new Set<string>();
  const asked = [...new Set([...subjects.values()].flat())];
  const methods = asked.flatMap((name) => /(?<=^def )\w+/.exec(name) ?? []);
  const overrides = asked.filter((name) => name.startsWith('override '));
  const signsIn = signSearch(asked);
  for await (const { path, content } of sources.all()) {
    for (const found of signsIn?.(content.toString()) ?? []) patched.add(found);
    for (const method of methods) {
      if (defines(method, content)) patched.add(`def ${method}`);
    }
    for (const subject of overrides) if (isOverridden(subject, content)) patched.add(subject);
    if (!mayMock(content)) continue;
    for (const target of mockTargetsIn(searchableText(path, content))) {
      for (const name of [target, ...suffixesOf(target)]) patched.add(name);
      for (const module of prefixesOf(target))
        for (const file of index.resolve(module, path))
          patched.add(`${file}:${target.slice(module.length)}`);
    }
  }
  const found = [...subjects].map(([path, names]) => {
    const isPatched = (name: string): boolean =>
      name.startsWith('module ')
        ? isOwnModule(name.slice('module '.length), path, index)
        : prefixesOf(name).some(
            (prefix) => patched.has(prefix) || patched.has(`${path}:${prefix}`),
          );
    return [path, names.filter(isPatched)] as [string, string[]];
  });
  return new Map(found.filter(([, names]) => names.length > 0));
}

/** A repository that holds `os` too is the standard library itself. */
function isOwnModule(module: string, importer: string, index: ModuleIndex): boolean {
  const has = (name: string): boolean =>
    [name, ...(index.isInPackage(importer) ? [] : [`.${name}`])]
      .flatMap((spelling) => index.resolve(spelling, importer))
      .some((file) => file !== importer && file.endsWith('.py'));
  return has(module) && !has('os');
}

/** `name = thing.name()` only keeps a result. */
function defines(member: string, content: Buffer): boolean {
  const definition = String.raw`def ${member}\b|\b${member} ?=(?!=| ?[\w.]+\.${member}\()`;
  return content.includes(member) && new RegExp(definition).test(content.toString());
}

/** Whether a direct subclass has its own method, for a subject such as `override Thread.getName`. */
function isOverridden(subject: string, content: Buffer): boolean {
  const [, base, method] = subject.split(/[ .]/);
  if (!content.includes(`def ${method}(`)) return false;
  const header = String.raw`^([ \t]*)class \w+\([^)]{0,500}\b${base}\b.*\r?\n`;
  const body = String.raw`(?:\1[ \t].*\r?\n|(?:#.*)?\r?\n){0,5000}?`;
  return new RegExp(String.raw`${header}${body}\1[ \t]+def ${method}\(`, 'm').test(
    content.toString(),
  );
}

/** `a`, `a.b` and `a.b.c` for `a.b.c`. */
function prefixesOf(name: string): string[] {
  return [...name.matchAll(/\w+/g)].map(({ 0: word, index }) => name.slice(0, index + word.length));
}

/** `a.b.c` and `b.c` for `a.b.c`: to patch `app.os.getcwd` is to patch `os.getcwd`. */
function suffixesOf(name: string): string[] {
  return [...name.matchAll(/\w+\./g)].map(({ index }) => name.slice(index));
}
