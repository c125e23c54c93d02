import type { Node } from '../../syntax/node.js';
import type { Lineage } from '../classes.js';
import type { Names } from '../names.js';
import type { Modules } from '../repository.js';
import type { Scopes } from '../scopes.js';
import type { Signature, Value } from './value.js';

/** What the parts of the inference call one another through. */
export interface Inference {
  readonly scopes: Scopes;
  readonly names: Names;
  readonly modules: Modules;
  /** Empty only while a cycle is being worked out. */
  evaluate(expression: Node | undefined): Value[];
  /** Computes the values that belong to a node once. */
  solve(key: Node, compute: () => Value[]): Value[];
  /** What a family says that this use of a qualified name gives. */
  libraryResult(name: string, node: Node, receiver?: Value): Value[] | undefined;
  standsFor(name: string): string | undefined;
  lineage(value: Value): Lineage;
  /** The value of one of this module's `def` statements. */
  functionValue(definition: Node): Value[];
  signature(value: Value): Signature;
  /** What one class stores under a name, apart from its bases. */
  storedIn(classId: string, member: string): Value[];
}
