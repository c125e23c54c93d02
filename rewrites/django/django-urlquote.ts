import {
  argumentsOf,
  callOf,
  ref,
  replace,
  safeUnless,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { makerOf } from './shared/names.js';
import { staleImports } from './shared/stale-imports.js';

const PREFIX = 'django.utils.http.url';
const NAMES = ['quote', 'quote_plus', 'unquote', 'unquote_plus'].map((name) => PREFIX + name);
const OFTEN_LAZY = /\bsettings\.|\b(verbose_name(_plural)?|label|help_text|(success|login)_url)$/;

function mayBeLazy(text: Node, file: PythonFile): boolean {
  const value = file.valueOf(text) ?? text;
  if (value.is('call')) return /lazy$/.test(file.qualifiedName(value.get('function')) ?? '');
  if (makerOf(value, file)?.endsWith('lazy()')) return true;
  return value.is('identifier', 'attribute') && OFTEN_LAZY.test(value.text);
}

function check(node: Node, file: PythonFile): Finding {
  const name = file.qualifiedName(node)?.slice(PREFIX.length);
  const call = callOf(node);
  const { keywords, positional } = argumentsOf(call ?? node);
  const keyword = keywords.get('url') ?? keywords.get('quoted_url');
  const [label, text = positional[0]] = keyword?.children ?? [];
  return safeUnless(
    text && mayBeLazy(text, file) && 'The text may be a lazy string, which urllib does not take.',
    replace(node, ref(`urllib.parse:${name}`, 'from')),
    ...(label ? [replace(label, 'string')] : []),
  );
}

export default defineDjangoRewrite({
  id: 'django-urlquote',
  why: "Django's URL quoting functions only call those of urllib.parse.",
  since: '3.0',
  gone: '4.0',
  visitors: () => [{ looksAt: { names: NAMES }, check }, staleImports(NAMES)],
});
