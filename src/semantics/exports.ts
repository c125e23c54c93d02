/** Uses of a name that scopes do not show: by other modules, in strings, and in comments. */
import { isTiedToLine } from '../syntax/comments.js';
import { rangeAt } from '../syntax/range.js';
import { statementOf } from '../syntax/shapes.js';
import type { Source } from '../syntax/source.js';
import { stringParts } from '../syntax/strings.js';
import type { Binding } from './bindings.js';
import type { Libraries } from './family.js';
import type { Dependents } from './repository.js';
import { scopeOf, type Scopes } from './scopes.js';

/** What decides whether a module passes a name on. */
export interface ExportContext {
  path: string;
  scopes: Scopes;
  repository: Dependents;
  libraries: Libraries;
}

const NEVER_OFFERED = /^(typing|sys|__future__)(\.|$)/;

export function isReExported(
  binding: Binding,
  { path, scopes, repository, libraries }: ExportContext,
): boolean {
  const { source } = scopes;
  const { name, node, imported } = binding;
  const scope = scopeOf(node);
  // An import in a class body makes an attribute.
  if (scope.parent) return scope.is('class_definition');
  if (repository.takerOf(name)) return true;
  if (imported?.isAliased && imported.specifier.get('name')?.text === name) return true;
  const comments = [node, imported?.statement ?? node].map(({ start }) =>
    source.commentOnLine(start),
  );
  if (
    comments.some(
      (comment) => comment && /noqa(?!:)|F401|unused-import/i.test(source.slice(comment)),
    )
  )
    return true;

  const listings = source.nodesOfWord('__all__').map((listing) => statementOf(listing).text);
  if (
    listings.some((text) =>
      new RegExp(`['"\\s]${name}['"\\s]|\\b(dir|globals|vars|locals)\\(\\)`).test(text),
    )
  )
    return true;
  // With no list of its exports, a package or a compatibility module offers all that it imports.
  const qualified = imported?.qualified ?? '';
  if (
    listings.length > 0 ||
    NEVER_OFFERED.test(qualified) ||
    libraries.matches(qualified, 'neverReExported')
  )
    return false;
  if (/(^|\/)_*compat\w*(\/__init__)?\.pyi?$/.test(path)) return true;
  return /(^|\/)__init__\.pyi?$/.test(path) && !libraries.matches(qualified, 'notReExported');
}

const PROSE =
  /\w[ \t]+(?!(?:and|or|not|if|else|in|is|for|as)\b)(?<!\b(?:and|or|not|if|else|in|is|for|as|import|lambda)[ \t]+)\w/;

/** Whether a string or comment may use the name as code: a quoted annotation, a doctest, a type comment. */
export function isUsedInText(name: string, source: Source): boolean {
  const { text, lexed, lines } = source;
  const inCode = new Set(lexed.words.positionsOf(name));
  for (const { index } of text.matchAll(new RegExp(`(?<![\\w.])${name}(?!\\w)`, 'g'))) {
    if (inCode.has(index)) continue;
    const comment = rangeAt(lexed.comments, index);
    if (comment && /#\s*type:/.test(source.slice(comment)) && isTiedToLine(source.slice(comment)))
      return true;
    const string = rangeAt(lexed.strings, index);
    if (!string) continue;
    const line = lines.textAt(index);
    if (/(>>>|^\s*\.\.\.) /.test(line)) return true;
    const isDocstring = source.logicalLineAt(index).start === string.start;
    if (isDocstring) continue;
    const { body } = stringParts(source.slice(string));
    if (!PROSE.test(body) || lexed.words.has('exec') || lexed.words.has('eval')) return true;
  }
  return false;
}
