/** Turns `Point = NamedTuple("Point", ...)` and its TypedDict twin into a class statement. */
import {
  argumentsOf,
  asStatement,
  callOf,
  contains,
  insertAfter,
  isStringStatement,
  manual,
  py,
  replaceRange,
  safeUnless,
  scopeOf,
  stringValue,
  type Finding,
  type Node,
  type PythonFile,
  type Range,
} from '../../../src/engine/api/index.js';
import { typingName } from './forms.js';
import { readerOf } from './readers.js';

export interface Field {
  name: string | undefined;
  type: Node | undefined;
  /** The pair or keyword argument that declares it. */
  node: Node;
}

export interface CallForm {
  /** The fields in the call's second argument; undefined when they are not spelled out. */
  fieldsIn(argument: Node): Field[] | undefined;
  /** Keywords that go to the class rather than name a field. */
  options: readonly string[];
  /** The Python that no longer takes fields as keywords. */
  keywordsGone: string;
}

const CALL_FORM = /^\w+ *= *[\w.]*(NamedTuple|TypedDict)\(/;
const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally
   for from global if import in is lambda nonlocal not or pass raise return try while with yield`.split(
    /\s+/,
  ),
);

/** A class body would mangle a name that starts with two underscores. */
function canBeAnnotated({ name = '', type }: Field): boolean {
  const isPlain = /^(?!__)[A-Za-z_]\w*$/.test(name) && !KEYWORDS.has(name);
  return isPlain && type !== undefined && !/\b__\w*[^\W_]\b|:=|\b(yield|await)\b/.test(type.text);
}

function ownsItsLines(statement: Node): boolean {
  const { source } = statement;
  const line = source.logicalLineAt(statement.start);
  return line.start === statement.start && line.end === statement.end;
}

/** A field's lines, indented relative to the first. */
function fieldLines({ name, type, node }: Field): string[] {
  const text = `${name}: ${type?.text}`;
  if (/'''|"""/.test(text)) return [text];
  const indent = node.source.lines.indentAt(node.start);
  return text
    .split(/\r\n?|\n/)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
}

/** The lines of the class. A comment stays beside the field that it followed, or above the next. */
function classLines(
  header: string,
  fields: readonly Field[],
  range: Range,
  { source }: PythonFile,
): string[] {
  const rows: { start: number; lines: string[]; comment?: string }[] = [
    { start: range.start, lines: [header] },
    ...fields.map((field) => ({ start: field.node.start, lines: fieldLines(field) })),
  ];
  const declarations = [...rows];
  for (const comment of source.commentsIn(range)) {
    if (fields.some(({ type }) => type && contains(type, comment))) continue;
    const text = source.slice(comment);
    const isAfterCall = comment.end === range.end;
    const row = isAfterCall ? rows[0] : declarations.findLast(({ start }) => start < comment.start);
    if (row && !row.comment && !source.lines.startsLine(comment.start)) row.comment = text;
    else rows.push({ start: comment.start, lines: [text] });
  }
  return rows
    .sort((a, b) => a.start - b.start)
    .flatMap(({ lines, comment }) =>
      comment ? lines.with(-1, `${lines.at(-1)}  ${comment}`) : lines,
    );
}

/** The line breaks to add so that a class stands apart from a neighbour, as PEP 8 asks. */
function spacing(statement: Node, side: 'previous' | 'next'): string {
  const neighbour = statement[side];
  if (!neighbour) return '';
  const { source } = statement;
  const [before, after] = side === 'next' ? [statement, neighbour] : [neighbour, statement];
  const gap = source.slice({
    start: source.lines.nextStart(before.end),
    end: source.lines.startOf(after.start),
  });
  // A comment belongs to the class, and a like call above adds its own.
  if (side === 'previous' && (/#.*\r?\n?$/.test(gap) || CALL_FORM.test(neighbour.text))) return '';
  const blankLines = gap.match(/^[ \t]*\r?\n/gm)?.length ?? 0;
  const wanted = statement.parent?.is('module') ? 2 : 1;
  return source.lines.breakAt(statement.start).repeat(Math.max(0, wanted - blankLines));
}

/** Under the future import, a class keeps the text of its annotations where the call kept the types. */
function riskOfDeferral(
  call: Node,
  fields: readonly Field[],
  file: PythonFile,
): string | undefined {
  if (file.isStub || !file.hasFutureImport('annotations')) return undefined;
  const hasQualifier = fields.some(({ type }) =>
    type
      ?.descendants()
      .some((node) => /^(Required|NotRequired|ReadOnly)$/.test(typingName(node, file) ?? '')),
  );
  if (hasQualifier)
    return 'With deferred annotations, a class does not know at run time which keys are required.';
  const reader = readerOf({ role: 'declaration', root: call, isQuoted: false }, file);
  return (
    reader && `With deferred annotations, ${reader.label} would see text in place of the types.`
  );
}

function asClass(
  call: Node,
  fields: readonly Field[],
  options: readonly Node[],
  file: PythonFile,
): Finding | undefined {
  const assignment =
    call.parent?.is('assignment') && !call.parent.get('type') ? call.parent : undefined;
  const statement = assignment && asStatement(assignment);
  const name = assignment?.get('left');
  const base = call.get('function');
  if (!statement || !base || !name?.is('identifier') || !ownsItsLines(statement)) return undefined;
  if (stringValue(argumentsOf(call).positional[0]) !== name.text) return undefined;
  if (
    !fields.every(canBeAnnotated) ||
    new Set(fields.map((field) => field.name)).size < fields.length
  )
    return undefined;
  // A nested class cannot see the names of the class around it.
  const scope = scopeOf(call);
  const isClassMember = ({ text }: Node): boolean => file.scopes.bindingsIn(scope, text).length > 0;
  if (
    scope.is('class_definition') &&
    call.descendants().some((node) => node.is('identifier') && isClassMember(node))
  )
    return undefined;

  const { source } = file;
  const range = {
    start: statement.start,
    end: source.commentOnLine(statement.end)?.end ?? statement.end,
  };
  const bases = [base, ...options].map(({ text }) => text).join(', ');
  const lines = classLines(`class ${name.text}(${bases}):`, fields, range, file);
  const lineStart = source.lines.startOf(range.start);
  const indent = source.lines.indentAt(range.start);
  const [above, below] = [spacing(statement, 'previous'), spacing(statement, 'next')];
  const code = py(
    ['', ...lines.slice(1).map(() => '\n    '), fields.length > 0 ? '' : '\n    pass'],
    ...lines,
  );
  const isDocumented = statement.next !== undefined && isStringStatement(statement.next);
  return safeUnless(
    isDocumented
      ? 'The string below would no longer document it.'
      : riskOfDeferral(call, fields, file),
    replaceRange({ start: lineStart, end: range.start }, above + indent),
    replaceRange(range, code),
    insertAfter(range, below),
  );
}

export function checkCallForm(name: Node, form: CallForm, file: PythonFile): Finding | undefined {
  const call = callOf(name);
  if (!call) return undefined;
  const { positional, keywords, hasSplat } = argumentsOf(call);
  const [, listed, ...rest] = positional;
  const options = form.options.flatMap((option) => keywords.get(option) ?? []);
  const asKeywords = [...keywords]
    .filter(([, node]) => !options.includes(node))
    .map(([name, node]) => ({ name, type: node.get('value'), node }));
  if (hasSplat || rest.length > 0 || (listed && asKeywords.length > 0)) return undefined;
  const fields = listed ? form.fieldsIn(listed) : asKeywords;
  const finding = fields && asClass(call, fields, options, file);
  if (listed || asKeywords.length === 0) return finding;
  const advice = 'Write a class, or pass the fields as the second argument.';
  return { ...(finding ?? manual(advice)), gone: form.keywordsGone };
}
