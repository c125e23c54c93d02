import { argumentsOf, stringParts, stringValue, type Node } from '../../../src/engine/api/index.js';
import { callTaking } from './calls.js';

export function isPatcher(callee = ''): boolean {
  return /(patch|setattr)$/i.test(callee);
}

/** The dotted name in a string, if that is what a test patches. */
export function patchedName(string: Node): string | undefined {
  const call = callTaking(string);
  const isPatch = isPatcher(call?.get('function')?.text);
  return call && isPatch && argumentsOf(call).positional[0] === string
    ? stringValue(string)
    : undefined;
}

export function requoted(string: Node, name: string): string {
  const { prefix, quote } = stringParts(string);
  return prefix + quote + name + quote;
}
