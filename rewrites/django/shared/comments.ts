import type { Node } from '../../../src/engine/api/index.js';

/** Whether a remark stands on the statement's line or just above, and would be stranded if it moved. */
export function hasComment({ source, start, end }: Node): boolean {
  const above = source.commentOnLine(source.lines.previousStart(start));
  const comments = [
    above && source.lines.startsLine(above.start) ? above : undefined,
    source.commentOnLine(end),
  ];
  return comments.some(
    (comment) => comment && !/^#\s*(type: ignore|noqa)/.test(source.slice(comment)),
  );
}
