/** New code, described without regard to where it will stand. render.ts fits it to its place. */
import type { ImportStyle } from '../../semantics/imports/reference.js';
import type { Node } from '../../syntax/node.js';

export class Ref {
  constructor(
    readonly qualified: string,
    readonly style?: ImportStyle,
  ) {}
}

export class Template {
  constructor(
    readonly literals: readonly string[],
    readonly holes: readonly Code[],
  ) {}
}

/** A string stands verbatim. A list is joined with commas. */
export type Code = string | Node | Ref | Template | readonly Code[];

/**
 * A qualified name, spelled through the file's imports, with a new import if need be. A colon marks
 * where the module ends if that is not plain: `datetime:timezone.utc`, or `unittest.mock:`.
 */
export function ref(qualified: string, style?: ImportStyle): Ref {
  return new Ref(qualified, style);
}

/**
 * Python with holes. Each hole gets parentheses if its place needs them. Line breaks take the file's
 * line end and the indentation of the place, and four spaces stand for one more level.
 */
export function py(literals: readonly string[], ...holes: Code[]): Template {
  return new Template(literals, holes);
}

/** Joins code with a separator such as ` | ` or `\n`. */
export function joined(parts: readonly Code[], separator: string): Template {
  return new Template(
    ['', ...parts.map((_, index) => (index < parts.length - 1 ? separator : ''))],
    parts,
  );
}
