/** All that a rewrite may import. docs/architecture.md shows it in use. */
export { joined, py, ref, type Code } from './code.js';
export * from './edits.js';
export type { PythonFile } from './file.js';
export { manual, safe, safeUnless, unsafe, withRisk, type Finding } from './finding.js';
export {
  judgeMember,
  memberVisitor,
  renameMember,
  riskOfNewMember,
  type Member,
  type MemberCheck,
  type MemberSpec,
} from './member.js';
export { unknownReceiver, verdictOn, type Receivers, type Verdict } from './receiver.js';
export { patchKeysOf, riskOfMock, riskOfOverride, riskOfPatches } from './risks.js';
export { defineRewrite, type Visitor } from './rewrite.js';

export { isTestFile } from '../../index/corpus.js';
export type { UseQuery, WordUse } from '../../index/uses.js';

export { findMember, memberOf, type Lineage } from '../../semantics/classes.js';
export type { Family, Returns, ReturnTable, Use } from '../../semantics/family.js';
export {
  describePlace,
  type ClassInfo,
  type ClassMember,
  type Expression,
  type Place,
} from '../../semantics/repository.js';
export { moduleOfImport, type Binding, type ImportBinding } from '../../semantics/bindings.js';
export { isBehindFeatureTest, isFallback, isTypeCheckingOnly } from '../../semantics/context.js';
export { isUsedInText } from '../../semantics/exports.js';
export { scopeOf } from '../../semantics/scopes.js';
export {
  isBuiltinInstance,
  isNone,
  type Value,
  type ValueType,
} from '../../semantics/types/value.js';

export { argumentsOf, type Arguments } from '../../syntax/calls.js';
export type { NodeKind } from '../../syntax/node-kinds.js';
export type { Node } from '../../syntax/node.js';
export { Precedence, precedenceOf } from '../../syntax/precedence.js';
export { quotedExpression } from '../../syntax/quoted.js';
export { contains, type Range } from '../../syntax/range.js';
export * from '../../syntax/shapes.js';
export { stringLiteral, stringParts, stringValue } from '../../syntax/strings.js';
