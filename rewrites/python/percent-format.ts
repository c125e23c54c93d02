import {
  defineRewrite,
  describePlace,
  replaceRange,
  safeUnless,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { kindsOf, ownFormatOf } from './shared/format-kinds.js';
import { mappingOperand, positionalOperand, type Operand } from './shared/percent-operand.js';
import { isBareText, percentParts, translated, type Specifier } from './shared/percent.js';
import { isTranslated, piecesOf, withBodies } from './shared/templates.js';
import { named } from './shared/spelling.js';

function operandFor(specifiers: Specifier[], right: Node, file: PythonFile): Operand | undefined {
  const keys = specifiers.flatMap(({ key }) => key ?? []);
  if (keys.length === 0) return positionalOperand(right, specifiers.length, file);
  return keys.length === specifiers.length ? mappingOperand(right, keys, file) : undefined;
}

/** A line break or comment beside the operator stays, before the dot. */
function gapBetween(left: Node, operator: Node, right: Node): string {
  const { source } = operator;
  const before = source.slice({ start: left.end, end: operator.start });
  const after = source.slice({ start: operator.end, end: right.start });
  if (!/[\r\n]/.test(before)) return /[\r\n]/.test(after) ? after : '';
  return after.includes('#') ? before + after.trimStart() : before;
}

/** Values that were lined up under the first stay so, unless that would make a line too long. */
function realigned(call: string, head: string, node: Node, file: PythonFile): string {
  const { lines } = file.source;
  const operand = node.get('right') ?? node;
  const first = operand.children[0];
  if (!first || !lines.isMultiline(operand) || lines.startsLine(first.start)) return call;
  if (/'''|"""|\\[\r\n]/.test(call)) return call;
  const column = (position: number): number => position - lines.startOf(position);
  const opening = ' '.repeat(column(node.start)) + head + call.slice(0, call.indexOf('(') + 1);
  const indent = ' '.repeat(opening.replace(/^.*[\r\n]/s, '').length);
  const moved = call.replaceAll(`\n${' '.repeat(column(first.start))}`, `\n${indent}`);
  const isAligned = /\n( *)\S/.exec(call)?.[1]?.length === column(first.start);
  const rest = file.source.slice({ start: node.end, end: lines.endOf(node.end) });
  const fits = (moved + rest)
    .split(/\r?\n/)
    .every(({ length }) => length <= file.settings.lineLength);
  return isAligned && fits ? moved : call;
}

export default defineRewrite({
  id: 'percent-format',
  why: 'Formatting with % mistakes a tuple for its values; str.format and f-strings do not.',
  requires: { python: '3.2' },
  // After a string, or first on a line, where a comment may lie between.
  looksAt: { text: /%(?<=['"][)\s\\]{0,200}%|\n[ \t]{1,200}%(?=\s))(?=[\s\w([{\\])/ },
  check(operator, file) {
    const node = operator.is('%') ? operator.parent : undefined;
    const [left, right] = [node?.get('left'), node?.get('right')];
    const pieces = piecesOf(left);
    const parsed = pieces?.map(percentParts);
    if (!node || !left || !right || !pieces || !parsed?.every((parts) => parts !== undefined))
      return undefined;
    if (isTranslated(node) || file.source.isInString(node.start)) return undefined;
    const specifiers = parsed.flat().filter((part) => typeof part !== 'string');
    const operand = specifiers.length > 0 ? operandFor(specifiers, right, file) : undefined;
    if (!operand) return undefined;

    const fields = new Map<Specifier, string>();
    let { risk } = operand;
    for (const [index, specifier] of specifiers.entries()) {
      const value = operand.values[index];
      // Working out a value's kind is slow, so it is done only where the answer decides something.
      const isMoot = /[ra]/.test(specifier.type) || (risk !== undefined && isBareText(specifier));
      const kinds = value && !isMoot ? kindsOf(value, node, file) : (['unknown'] as const);
      const field = translated(specifier, kinds, file);
      if (!field) return undefined;
      fields.set(specifier, `{${specifier.key ?? ''}${field.suffix}}`);
      if (risk || !field.assumes) continue;
      const place = value && !isMoot ? ownFormatOf(value, node, file) : undefined;
      risk = place
        ? `${describePlace(place)} defines \`__format__\`, which a field would call for ${named(value)}.`
        : `The text is the same only if ${named(value ?? specifier.key)} ${field.assumes}.`;
    }
    const template = withBodies(left, pieces, (_, index) =>
      (parsed[index] ?? [])
        .map((part) => (typeof part === 'string' ? part : fields.get(part)))
        .join(''),
    );
    const head = `${template}${gapBetween(left, operator, right)}.`;
    const text = head + realigned(operand.call, head, node, file);
    return { ...safeUnless(risk, replaceRange(node, text)), at: left };
  },
});
