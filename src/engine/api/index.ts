/** All that a rewrite may import. docs/architecture.md shows it in use. */
export { unknownReceiver, verdictOn } from '../../rules/entries.js';
export { memberVisitor, type Member } from '../../rules/member.js';
export { isRedefined } from '../../rules/rename-method.js';
export { sign } from '../match/signs.js';
export { joined, py, ref, type Code } from './code.js';
export * from './edits.js';
export type { PythonFile } from './file.js';
export { manual, safe, safeUnless, unsafe, type Finding } from './finding.js';
export { defineRewrite, type Visitor } from './rewrite.js';

export { moduleOfImport, type Binding, type ImportBinding } from '../../semantics/bindings.js';
export { isBehindFeatureTest, isFallback, isTypeCheckingOnly } from '../../semantics/context.js';
export { isUsedInText } from '../../semantics/exports.js';
export { scopeOf } from '../../semantics/scopes.js';
export type { Returns, Use, ValueType } from '../../semantics/value-type.js';

export { argumentsOf, type Arguments } from '../../syntax/calls.js';
export type { NodeKind } from '../../syntax/node-kinds.js';
export type { Node } from '../../syntax/node.js';
export { Precedence, precedenceOf } from '../../syntax/precedence.js';
export { quotedExpression } from '../../syntax/quoted.js';
export { contains, type Range } from '../../syntax/range.js';
export * from '../../syntax/shapes.js';
export { stringLiteral, stringParts, stringValue } from '../../syntax/strings.js';
