/** `# pycleaner: ignore`, `ignore[id, ...]` and `skip-file`. */
import type { Node } from '../../syntax/node.js';
import { overlaps, type Range } from '../../syntax/range.js';
import { isStatement } from '../../syntax/shapes.js';
import type { Source } from '../../syntax/source.js';
import type { PythonFile } from '../api/file.js';
import type { Rewrite } from '../api/rewrite.js';

const IGNORE = /#\s*pycleaner\s*:\s*ignore\b\s*(?:\[([^\]]*)\])?/i;
const SKIP_FILE = /#\s*pycleaner\s*:\s*skip[-_ ]?file\b/i;

function directives(source: Source): Range[] {
  return /pycleaner/i.test(source.text) ? source.lexed.comments : [];
}

export function asksToBeSkipped(source: Source): boolean {
  return directives(source).some((comment) => SKIP_FILE.test(source.slice(comment)));
}

/** A comment spares the statement or clause on its line, or the next one if it stands alone. */
function suppressedBy(comment: Range, source: Source): Range {
  const isTrailing = !source.lines.startsLine(comment.start) && !source.isInBrackets(comment.start);
  const line = source.logicalLineAt(
    isTrailing ? source.lines.startOf(comment.start) : comment.start,
  );
  let node: Node | undefined = source.nodeAt(line.start);
  while (node && !isStatement(node) && !node.type.endsWith('_clause')) node = node.parent;
  return { start: node?.start ?? line.start, end: Math.max(line.end, node?.end ?? 0) };
}

export class Suppressions {
  private readonly regions: (Range & { only?: string[] })[];

  static in(file: PythonFile): Suppressions {
    return file.once(Suppressions, () => new Suppressions(file.source));
  }

  private constructor(source: Source) {
    this.regions = directives(source).flatMap((comment) => {
      const found = IGNORE.exec(source.slice(comment));
      return found
        ? { ...suppressedBy(comment, source), only: found[1]?.toLowerCase().split(/[\s,]+/) }
        : [];
    });
  }

  covers(ranges: readonly Range[], { id, family }: Pick<Rewrite, 'id' | 'family'>): boolean {
    return this.regions.some(
      (region) =>
        (!region.only || region.only.includes(id) || region.only.includes(family)) &&
        ranges.some((range) => overlaps(range, region)),
    );
  }
}
