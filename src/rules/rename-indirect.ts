/**
 * Mentions of a renamed name besides plain reads and imports. A team's own rule looks at them too,
 * since the old name is about to go and nothing else would tell of them.
 */
import { replace, replaceRange } from '../engine/api/edits.js';
import type { PythonFile } from '../engine/api/file.js';
import type { Finding } from '../engine/api/finding.js';
import type { Visitor } from '../engine/api/rewrite.js';
import { annotationOf, isFallback } from '../semantics/context.js';
import { dottedName } from '../semantics/imports/reference.js';
import type { Node } from '../syntax/node.js';
import { isStringStatement, isTarget, statementOf } from '../syntax/shapes.js';
import { stringValue } from '../syntax/strings.js';
import { changed, lastPart, listed, ownerOf } from './entries.js';
import { namesInAnnotation } from './mentions.js';
import { ASSIGNED, type Renames } from './rename.js';

/** As in `patch("a.b.c")`, a setting, or an entry point's `a.b:c`. */
function checkPath(string: Node, renames: Renames, file: PythonFile): Finding | undefined {
  const value = stringValue(string) ?? '';
  const callee = string.parent?.parent?.get('function');
  const isPath =
    /^\w+([.:]\w+)+$/.test(value) ||
    file.refersTo(callee, 'importlib.import_module', 'builtins.__import__');
  if (!isPath || isStringStatement(statementOf(string))) return undefined;
  const entry = renames.covering(value.replace(/:.*/, ''), file);
  const start = string.start + string.text.indexOf(value);
  if (!entry?.to || start < string.start) return undefined;
  const range = { start, end: start + entry.from.length };
  const risk = 'This string spells the old name, and may mean something else.';
  return changed(entry, [replaceRange(range, dottedName(entry.to))], risk);
}

function checkStore(node: Node, renames: Renames, file: PythonFile): Finding | undefined {
  const entry = isTarget(node) ? renames.exact(file.qualifiedName(node), file) : undefined;
  const name = node.get('attribute');
  if (!entry?.to || !name || isFallback(node)) return undefined;
  const to = dottedName(entry.to);
  return ownerOf(to) === ownerOf(entry.from)
    ? changed(entry, [replace(name, lastPart(to))], ASSIGNED)
    : listed(entry, node, `Assign to \`${to}\` instead.`);
}

/** A bare name in a `case` would capture, so the importer cannot be left to spell it. */
function checkCase(word: Node, renames: Renames, file: PythonFile): Finding | undefined {
  const parts = word.parent?.is('dotted_name') ? word.parent.children : [];
  const [root, ...path] = parts.slice(0, word.index + 1);
  if (!root || !word.ancestor('case_pattern')) return undefined;
  const meaning = file.names.meaningOf(root.text, root);
  const entry = renames.exact([meaning, ...path.map(({ text }) => text)].join('.'), file);
  if (!entry?.to) return entry && path.length > 0 ? listed(entry, word) : undefined;
  // The import keeps the old name for it.
  if (path.length === 0 && file.names.importOf(root)) return undefined;
  const to = dottedName(entry.to);
  const isMember = path.length > 0 && file.names.importOf(root)?.imported.module !== entry.from;
  return isMember && ownerOf(to) === ownerOf(entry.from)
    ? changed(entry, [replaceRange(word, lastPart(to))])
    : listed(entry, word, `Match on \`${to}\` instead.`);
}

/** An optional import would fail in silence once the old name is gone. */
function checkOptionalImport(statement: Node, renames: Renames, file: PythonFile): Finding[] {
  const attempt = isFallback(statement) ? statement.ancestor('try_statement') : undefined;
  if (!attempt) return [];
  const tried = file.scopes.imports
    .filter(({ node }) => node.start > attempt.start && node.end <= attempt.end)
    .map(({ imported }) => `${imported.isFrom ? imported.qualified : imported.module}.`);
  return file.scopes.importsOf(statement).flatMap(({ imported }) => {
    const entry = renames.covering(imported.isFrom ? imported.qualified : imported.module, file);
    const to = entry?.to && dottedName(entry.to);
    if (!entry || !to || tried.some((name) => name.startsWith(`${to}.`))) return [];
    const advice = `Import \`${to}\` instead, or try it first: this \`try\` hides a failure.`;
    return listed(entry, imported.specifier, advice) ?? [];
  });
}

/** The file's path tells what a relative import is likely to mean, though not where its package starts. */
function checkRelativeImport(statement: Node, renames: Renames, file: PythonFile): Finding[] {
  const bindings = isFallback(statement) ? [] : file.scopes.importsOf(statement);
  return bindings.flatMap(({ imported }) => {
    const [, dots, rest] = /^(\.+)(.*)/.exec(imported.qualified) ?? [];
    const folders = dots ? file.path.split('/').slice(0, -dots.length) : [];
    const entry = folders
      .map((_, start) => renames.covering([...folders.slice(start), rest].join('.'), file))
      .find((found) => found?.from.includes('.'));
    if (!entry) return [];
    const advice =
      entry.to && `This relative import names \`${entry.from}\`, now \`${dottedName(entry.to)}\`.`;
    return listed(entry, imported.specifier, advice) ?? [];
  });
}

export function indirectVisitors(renames: Renames): Visitor[] {
  const { names } = renames;
  const words = [...new Set(names.map(lastPart))];
  if (words.length === 0) return [];
  return [
    {
      looksAt: { strings: new RegExp(`(?<!\\w)(${words.join('|')})(?!\\w)`) },
      check: (string, file) =>
        annotationOf(string)
          ? namesInAnnotation(string).flatMap((at) => {
              const finding = renames.checkUse(at, file);
              return finding ? { ...finding, at } : [];
            })
          : checkPath(string, renames, file),
    },
    { looksAt: { attributes: words }, check: (node, file) => checkStore(node, renames, file) },
    { looksAt: { words, needs: ['case'] }, check: (word, file) => checkCase(word, renames, file) },
    {
      looksAt: { words, nodes: ['import_from_statement'] },
      check: (statement, file) => checkRelativeImport(statement, renames, file),
    },
    {
      looksAt: { imports: names, needs: ['try'] },
      check: (statement, file) => checkOptionalImport(statement, renames, file),
    },
  ];
}
