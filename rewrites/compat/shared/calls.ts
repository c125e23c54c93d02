/** Builders for helpers that are functions. */
import {
  argumentsOf,
  callOf,
  py,
  ref,
  replace,
  safe,
  wrapped,
  type Code,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import type { Helper } from './library.js';

export interface PlainCall {
  call: Node;
  first: Node;
  rest: Node[];
}

/** The call of a helper, if it passes positional arguments alone. */
export function plainCall(use: Node): PlainCall | undefined {
  const call = callOf(use);
  const { all = [], positional = [] } = call ? argumentsOf(call) : {};
  const [first, ...rest] = positional;
  return call && first && all.length === positional.length ? { call, first, rest } : undefined;
}

/** A helper of one argument, whose call an expression replaces. */
export function unary(
  build: (value: Node, file: PythonFile, call: Node) => Code | undefined,
): Helper {
  return (use, file) => {
    const found = plainCall(use);
    const code = found?.rest.length === 0 && build(found.first, file, found.call);
    return code ? safe(replace(found.call, code)) : undefined;
  };
}

export function binary(
  build: (first: Node, second: Node, file: PythonFile) => Code | undefined,
): Helper {
  return (use, file) => {
    const found = plainCall(use);
    const [second, third] = found?.rest ?? [];
    const code = found && second && !third && build(found.first, second, file);
    return code ? safe(replace(found.call, code)) : undefined;
  };
}

export function builtinCall(name: string, ...values: Code[]): Code {
  return py`${ref(`builtins.${name}`)}(${values})`;
}

/** The call of which a node is a positional argument. */
export function callTaking(node: Node): Node | undefined {
  const { parent } = wrapped(node);
  return parent?.is('argument_list') && parent.parent?.is('call') ? parent.parent : undefined;
}
