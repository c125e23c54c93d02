import type { Lines } from '../../engine/record/result.js';

/** An edit of the branch's code, whoever wrote it. */
export interface EditPlan {
  kind: 'delete' | 'comment-out' | 'align';
  path: string;
  lines: Lines;
  reply(edited: Lines): string;
}
