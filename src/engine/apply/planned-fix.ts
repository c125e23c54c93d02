/** Works a finding's edits out against the file, short of what depends on other findings. */
import type { ImportBinding } from '../../semantics/bindings.js';
import {
  dottedName,
  splitQualified,
  type ImportRequest,
} from '../../semantics/imports/reference.js';
import { argumentsOf } from '../../syntax/calls.js';
import { isOnlyDirectives, isTiedToLine } from '../../syntax/comments.js';
import { insertElements } from '../../syntax/element-edits.js';
import type { Node } from '../../syntax/node.js';
import { contains, type Range } from '../../syntax/range.js';
import type { Removal } from '../../syntax/statement-edits.js';
import type { TextEdit } from '../../syntax/text-edit.js';
import type { Code, Ref } from '../api/code.js';
import type { Edit } from '../api/edits.js';
import type { PythonFile } from '../api/file.js';
import { Renderer } from './render.js';

/** Why a change cannot be made. It is listed, and the file's other changes stand. */
export class RejectedFix extends Error {}

export class PlannedFix {
  readonly texts: TextEdit[] = [];
  readonly statements: Removal[] = [];
  readonly elements: Node[] = [];
  readonly imports: ImportRequest[] = [];
  /** Imports to remove once their replacements are in. */
  readonly superseded: ImportBinding[] = [];
  /** No other change may touch these in the same pass. */
  readonly claims: Range[] = [];
  /** The qualified names that the new code uses. */
  readonly introduced: string[] = [];
  /** Why a star import may give one of them another meaning. */
  readonly doubts: string[] = [];

  constructor(
    edits: readonly Edit[],
    private readonly anchor: Node,
    private readonly file: PythonFile,
  ) {
    for (const edit of edits) this.add(edit);
    this.rescueComments();
  }

  /** The old code that goes or changes. */
  get touched(): Range[] {
    return [...this.texts, ...this.statements.map(({ node }) => node), ...this.elements];
  }

  get isEmpty(): boolean {
    return this.touched.length === 0 && this.imports.length === 0;
  }

  private add(edit: Edit): void {
    switch (edit.kind) {
      case 'replace':
        return this.write(edit.node, this.renderer(edit.node).replacement(edit.code));
      case 'splice':
        return this.write(edit.range, this.renderer(this.nodeAround(edit.range)).text(edit.code));
      case 'add-arguments':
        return this.addArguments(edit.call, edit.added, edit.index);
      case 'remove-statement':
        this.statements.push(edit);
        return void this.claims.push(edit.node);
      case 'remove-element':
        this.elements.push(edit.node);
        return void this.claims.push(edit.node);
      case 'move-import':
        return this.moveImport(edit.binding, edit.to, edit.name);
      case 'text':
        for (const text of edit.edits) this.texts.push(text);
        return void this.claims.push(edit.claim);
    }
  }

  private write({ start, end }: Range, text: string): void {
    if (text === this.file.source.text.slice(start, end)) return;
    this.texts.push({ start, end, text });
    // An insertion claims the character before it, so that two at one place do not mix.
    this.claims.push({ start: start === end ? start - 1 : start, end });
  }

  private nodeAround(range: Range): Node {
    const { source } = this.file;
    const isAfterLine =
      range.start === range.end &&
      range.start > 0 &&
      /^[\s#]?$/.test(source.text.charAt(range.start));
    return source.nodeAt(isAfterLine ? range.start - 1 : range.start);
  }

  private renderer(place: Node): Renderer {
    return new Renderer(place, (name) =>
      this.spell(name, contains(place, this.anchor) ? this.anchor : place),
    );
  }

  private spell({ qualified, style }: Ref, at: Node): string {
    const origin = this.file.names.importOf(this.anchor);
    const isInReach = origin?.imported.statement.ancestor('function_definition', 'module');
    const reference = this.file.references.find(
      qualified,
      at,
      isInReach && contains(isInReach, at) ? origin : undefined,
      style,
    );
    if (!reference)
      throw new RejectedFix(
        `the name for ${qualified.replace(/^builtins\./, '')} means something else here`,
      );
    if (reference.request) this.imports.push(reference.request);
    if (reference.doubt) this.doubts.push(reference.doubt);
    this.introduced.push(dottedName(qualified));
    return reference.spelling;
  }

  private addArguments(call: Node, added: readonly Code[], index?: number): void {
    const list = call.get('arguments') ?? call.get('superclasses');
    const texts = added.map((code) => this.renderer(call).text(code));
    const { all } = argumentsOf(call);
    if (!list) {
      const { end } = call.get('type_parameters') ?? call.get('name') ?? call;
      return this.write({ start: end, end }, `(${texts.join(', ')})`);
    }
    if (list.is('generator_expression'))
      return this.write(
        list,
        `(${(index === 0 ? [...texts, list.text] : [list.text, ...texts]).join(', ')})`,
      );
    const edit =
      all.length > 0
        ? insertElements(all, index ?? all.length, texts)
        : { start: list.start + 1, end: list.start + 1, text: texts.join(', ') };
    this.write(edit, edit.text);
  }

  private moveImport(binding: ImportBinding, to: string, name: string): void {
    const { source } = this.file;
    const { statement, specifier, isFrom, isAliased } = binding.imported;
    const target = splitQualified(to);
    const path = [target.module, target.member].filter(Boolean).join('.');
    const cut = path.lastIndexOf('.');
    if (target.member.includes('.') || path.startsWith('builtins.'))
      throw new RejectedFix(`${path} cannot be imported`);
    const isRenamed = path.slice(cut + 1) !== name;
    const bindsPackage = isRenamed && path.startsWith(`${name}.`) && to.endsWith(':');
    const isModuleImport = cut < 0 || bindsPackage || (!isFrom && isAliased && isRenamed);
    const request: ImportRequest = isModuleImport
      ? { module: path }
      : { module: path.slice(0, cut), member: path.slice(cut + 1) };
    const keepsSelfAlias = isAliased && specifier.get('name')?.text === binding.name;
    const needsAlias = !bindsPackage && ((request.member ?? path) !== name || keepsSelfAlias);
    const comments = [specifier, statement]
      .flatMap(({ start }) => source.commentOnLine(start) ?? [])
      .map((range) => source.slice(range));
    this.imports.push({
      ...request,
      alias: needsAlias ? name : undefined,
      near: statement,
      comment: comments.find(isOnlyDirectives),
    });
    const doubt = this.file.names.doubtOfNewImport(name, path, statement.start);
    if (doubt) this.doubts.push(doubt);
    this.superseded.push(binding);
    this.claims.push(specifier);
  }

  /** Puts comments that the new text lacks on lines of their own, above the code that held them. */
  private rescueComments(): void {
    const { source } = this.file;
    const { lines } = source;
    for (const edit of [...this.texts]) {
      const takesWholeLines = lines.startsLine(edit.start) && lines.startsLine(edit.end);
      const lost = (edit.dead ? [] : source.commentsIn(edit))
        .map((comment) => source.slice(comment))
        .filter((comment) => !this.texts.some(({ text }) => text.includes(comment)))
        .filter((comment) => !(takesWholeLines && isOnlyDirectives(comment)));
      if (lost.length === 0) continue;
      if (lost.some(isTiedToLine))
        throw new RejectedFix('a comment for another tool would leave its line');
      const ownLine = lines.startOf(edit.start);
      const start = source.isInBrackets(ownLine)
        ? ownLine
        : lines.startOf(source.logicalLineAt(edit.start).start);
      const text = lost
        .map((comment) => lines.indentAt(start) + comment + lines.breakAt(start))
        .join('');
      this.texts.unshift({ start, end: start, text });
    }
  }
}
