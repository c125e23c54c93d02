/** Checks and messages that go by how code is written. */
import type { Node, PythonFile } from '../../../src/engine/api/index.js';

/** A name, or attributes of one. */
export function isDottedName(node: Node | undefined): boolean {
  return (
    /^[\p{L}_][\p{L}\p{N}_.]*$/u.test(node?.text ?? '') && !!node?.is('identifier', 'attribute')
  );
}

export function namesUtf8(codec: string | undefined): boolean {
  return /^(utf[-_ ]?8|u8)$/i.test(codec ?? '');
}

/** Whether a bare name written at a node would be the builtin. */
export function isBuiltinAt(name: string, at: Node, file: PythonFile): boolean {
  return file.names.meaningOf(name, at) === `builtins.${name}`;
}

/** For a message, which has one line. */
export function named(value: Node | string | undefined): string {
  const text = typeof value === 'object' ? value.text : value;
  return text && /^.{1,60}$/.test(text) ? `\`${text}\`` : 'a value';
}
