/** The edits that a review can order: delete, comment out, align. */
import { removeComment, removeElement, type Edit } from '../engine/api/edits.js';
import { PythonFile } from '../engine/api/file.js';
import { SYNTAX_GUARDS } from '../engine/apply/guards.js';
import { PlannedFix, RejectedFix } from '../engine/apply/planned-fix.js';
import { applyFixes, type Applied } from '../engine/apply/step.js';
import { unusedImportsAfter } from '../engine/apply/unused-imports.js';
import { linesOfRange, PositionMap } from '../engine/record/position-map.js';
import type { Lines } from '../engine/record/result.js';
import {
  decodeSource,
  encodeSource,
  EncodingError,
  type DecodedSource,
} from '../syntax/encoding.js';
import type { Node } from '../syntax/node.js';
import { contains, spanOf, type Range } from '../syntax/range.js';
import { corpusOf } from '../index/corpus.js';
import { withAnswer } from '../index/questions.js';
import { createIndex } from '../index/repository-index.js';
import { Libraries, type Family } from '../semantics/family.js';
import { Source } from '../syntax/source.js';
import { alignment, argumentListsAt } from './align.js';
import { commentingOut } from './comment-out.js';
import {
  commentsBetween,
  constructAt,
  constructsIn,
  noConstruct,
  rangeOfLines,
} from './constructs.js';
import { deletion } from './delete.js';
import { stillUsedWarning } from './still-used.js';

export interface LineCommand {
  kind: 'delete' | 'comment-out' | 'align';
  lines: Lines;
}

/** `lines` is what the command was taken to mean, in the input. `reason` is a clause without a full stop. */
export type LineOutcome =
  { done: true; lines: Lines; warning?: string } | { done: false; reason: string };

class CodeEditor {
  private positions = new PositionMap();
  private removed: Range[] = [];

  constructor(
    public file: PythonFile,
    private readonly decoded: DecodedSource,
  ) {}

  /** All of a command is done, or none of it. */
  run({ kind, lines }: LineCommand, targets: readonly Node[]): void {
    const saved = { file: this.file, positions: this.positions.copy(), removed: [...this.removed] };
    try {
      if (kind === 'delete') this.deleteComments(lines, targets);
      for (const target of targets) {
        const wentWithItsLine = kind === 'comment-out' && followsOnLine(target, targets);
        if (!wentWithItsLine && !this.removed.some((range) => contains(range, target)))
          this.apply(this.editsFor(kind, target));
        else if (kind === 'align') throw new RejectedFix('another command removes that code');
        if (kind !== 'align') this.removed.push(target);
      }
      encodeSource(this.file.source.text, this.decoded);
    } catch (error) {
      Object.assign(this, saved);
      throw error;
    }
  }

  /** Those that the reviewer selected along with the code. */
  private deleteComments(lines: Lines, targets: readonly Node[]): void {
    const original = targets[0]?.source;
    if (!original) return;
    for (const range of commentsBetween(targets, rangeOfLines(lines, original), original)) {
      const comment = this.positions.inLatest({ range, round: 0 });
      if (this.file.source.slice(comment) === original.slice(range))
        this.apply([removeComment(comment, this.file.source)]);
    }
  }

  private editsFor(kind: LineCommand['kind'], target: Node): Edit[] {
    const { source } = this.file;
    const { start, end } = this.positions.inLatest({
      range: { start: target.start, end: target.start + 1 },
      round: 0,
    });
    // An import may have gone with its last use.
    if (start === end) return [];
    const current = kind === 'align' ? source.nodeAt(start).parent : constructAt(start, source);
    if (current?.type !== target.type)
      throw new RejectedFix('another command has changed that code');
    return { delete: deletion, 'comment-out': commentingOut, align: alignment }[kind](current);
  }

  private apply(edits: readonly Edit[]): void {
    if (edits.length === 0) return;
    const { applied, rejected } = applyFixes(
      [new PlannedFix(edits, this.file.source.root, this.file)],
      this.file,
      SYNTAX_GUARDS,
    );
    if (!applied) throw new RejectedFix([...rejected.values()].join());
    this.advance(applied);
  }

  private advance(applied: Applied): void {
    const unused = unusedImportsAfter(applied, this.file).filter(({ isUnused }) => isUnused);
    this.positions.record(applied.splice);
    this.file = applied.after;
    const fixes = unused.map(
      ({ binding }) =>
        new PlannedFix([removeElement(binding.imported.specifier)], binding.node, this.file),
    );
    const next = applyFixes(fixes, this.file).applied;
    if (next) this.advance(next);
  }
}

function followsOnLine({ previous, start, source }: Node, targets: readonly Node[]): boolean {
  return (
    previous !== undefined &&
    targets.includes(previous) &&
    start < source.lines.endOf(previous.start)
  );
}

function targetsOf({ kind, lines }: LineCommand, source: Source): Node[] {
  const range = rangeOfLines(lines, source);
  const targets = kind === 'align' ? argumentListsAt(range, source) : constructsIn(range, source);
  if (targets.length === 0) throw noConstruct(range, source);
  return targets;
}

function orReason<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof RejectedFix || error instanceof EncodingError) return error.message;
    throw error;
  }
}

export interface EditContext {
  families?: readonly Family[];
  /** The names that other files take from this one. */
  exported?: readonly string[];
}

function open(
  input: Uint8Array,
  path: string,
  { families = [], exported = [] }: EditContext,
): { file: PythonFile; decoded: DecodedSource } {
  if (!/\.pyi?$/.test(path)) throw new RejectedFix('that command works only in .py and .pyi files');
  const decoded = decodeSource(input);
  const source = new Source(decoded.text);
  const { fault } = source;
  if (fault)
    throw new RejectedFix(
      `the file has a syntax error on line ${source.lines.numberAt(fault.position)}`,
    );
  // No command writes new syntax, so the newest version spares the file's own from objections.
  const targets = { python: '3.99', libraries: {} };
  const alone = createIndex(corpusOf(new Map([[path, input]])), families).ask;
  const ask = withAnswer(alone, 'takerOf', (_, name) =>
    exported.includes(name) ? { path } : undefined,
  );
  return {
    file: new PythonFile(source, {
      path,
      targets,
      lineLength: Infinity,
      ask,
      libraries: new Libraries(families),
    }),
    decoded,
  };
}

/** Every command's lines are those of the input. */
export function applyLineCommands(
  input: Uint8Array,
  path: string,
  commands: readonly LineCommand[],
  context: EditContext = {},
): { output: Uint8Array; outcomes: LineOutcome[] } {
  const opened = orReason(() => open(input, path, context));
  if (typeof opened === 'string')
    return { output: input, outcomes: commands.map(() => ({ done: false, reason: opened })) };
  const { file, decoded } = opened;
  const editor = new CodeEditor(file, decoded);
  const tasks = commands.map((command) => ({
    command,
    targets: orReason(() => targetsOf(command, file.source)),
  }));

  // Outer constructs first, so that inner ones are found to be gone; alignment when the rest is settled.
  const rank = ({ command, targets }: (typeof tasks)[number]): number =>
    command.kind === 'align' || typeof targets === 'string'
      ? 1
      : spanOf(targets).start - spanOf(targets).end;
  for (const task of tasks.toSorted((a, b) => rank(a) - rank(b))) {
    const { command, targets } = task;
    if (typeof targets !== 'string')
      task.targets = orReason(() => editor.run(command, targets)) ?? targets;
  }

  const outcomes = tasks.map(({ command, targets }): LineOutcome => {
    if (typeof targets === 'string') return { done: false, reason: targets };
    const warning =
      command.kind === 'align' ? undefined : stillUsedWarning(targets, file, editor.file);
    return {
      done: true,
      lines: linesOfRange(spanOf(targets), file.source),
      ...(warning && { warning }),
    };
  });
  return { output: encodeSource(editor.file.source.text, decoded), outcomes };
}
