/** The one type inference. It works on demand, from an expression back to what decides it. */
import type { Node } from '../../syntax/node.js';
import { classOfMethod, unwrapped } from '../../syntax/shapes.js';
import { lineageOf, type Lineage } from '../classes.js';
import type { Libraries } from '../family.js';
import type { Names } from '../names.js';
import { reachingBindings } from '../reaching.js';
import { isRepositoryId, type Modules } from '../repository.js';
import type { Scopes } from '../scopes.js';
import { BUILTINS } from '../standard-names.js';
import { declared } from './annotations.js';
import { literalValues, whenTrue } from './builtins.js';
import type { Inference } from './context.js';
import { FixedPoint } from './fixed-point.js';
import { signatureOf } from './functions.js';
import { BASES, parametrisedBases } from './generics.js';
import {
  asGlobal,
  attributeOf,
  called,
  calledMember,
  definedValues,
  qualifiedValues,
  searchedClasses,
} from './members.js';
import { narrowed } from './narrowing.js';
import { awaited, operation, subscripted } from './operations.js';
import { classValue, memberValues, storedValues } from './stores.js';
import {
  eachOf,
  generic,
  instanceOf,
  isBuiltinInstance,
  isNone,
  isUnknown,
  SELF,
  union,
  UNKNOWN,
  withOrigins,
  withoutNone,
  type Signature,
  type Value,
  type ValueType,
} from './value.js';

const MAX_DEPTH = 200;
const MAX_STEPS = 5000;
const NO_LINEAGE: Lineage = {
  definitions: [],
  classes: [],
  hasUnknownBase: true,
  isComplete: false,
};

export class Types implements Inference {
  private depth = 0;
  private steps = 0;
  private readonly solved = new FixedPoint<Node>();
  /** One finding asks about the same expression several times. The keys are original nodes. */
  private readonly answers = new Map<Node | undefined, readonly ValueType[]>();
  private readonly lineages = new Map<string, Lineage>();
  private readonly functions = new Map<string, Node>();

  /** `version` tells this text's functions from those of the same module in the index. */
  constructor(
    readonly scopes: Scopes,
    readonly names: Names,
    readonly modules: Modules,
    private readonly libraries: Libraries,
    private readonly version: 'current' | 'indexed' = 'current',
  ) {}

  /** Everything that the expression may be. Never empty. */
  possibleTypesOf(expression: Node | undefined): readonly ValueType[] {
    const known = this.answers.get(expression?.original);
    if (known) return known;
    const values = this.evaluate(expression);
    const types = (values.length > 0 ? values : UNKNOWN).map((value) => this.withLineage(value));
    this.answers.set(expression?.original, types);
    return types;
  }

  /**
   * For a text in which only expressions were replaced by their equals. What was unknown still is, and
   * finding that out again is the slowest part of a later pass. Known types are always worked out anew.
   */
  inheritUnknowns(earlier: Types): void {
    // The repository's classes and functions are tied to places in the earlier text.
    const isPortable = (type: ValueType): boolean => isUnknown(type) || isBuiltinInstance(type);
    for (const [node, types] of earlier.answers)
      if (types.some(isUnknown) && types.every(isPortable)) this.answers.set(node, types);
  }

  /** The one class of which the expression is an instance. None counts only beside a builtin class. */
  typeOf(expression: Node | undefined): ValueType | undefined {
    const values = this.evaluate(expression);
    const [only, ...others] = values.filter((value) => !isNone(value));
    if (only?.kind !== 'instance' || others.length > 0) return undefined;
    return values.length > 1 && isBuiltinInstance(only) ? undefined : this.withLineage(only);
  }

  withLineage(value: Value): ValueType {
    const lineage = this.lineage(value);
    return { ...value, ...lineage, definitions: searchedClasses(value, lineage) };
  }

  /** What a bare name would hold if it were read at a node. */
  valuesOfName(name: string, at: Node): Value[] {
    const { scope, bindings } = this.scopes.lookup(name, at);
    const { qualified, doubt } = this.names.resolveName(name, at);
    if (doubt) return UNKNOWN;
    const spelled = [`${this.modules.path}:${name}`];
    if (bindings.length === 0) {
      if (BUILTINS.has(name)) return qualified ? [{ kind: 'reference', name: qualified }] : UNKNOWN;
      // Such as `xrange`, in the Python 2 branch of a compatibility module.
      const successor = this.names.hasStars ? undefined : this.standsFor(`builtins.${name}`);
      if (successor) return [{ kind: 'reference', name: successor }];
      const definition = this.modules.starDefinitionOf(name);
      if (definition.kind !== 'unknown' || !qualified)
        return definedValues(this, definition, definition.name);
    }
    if (qualified) return withOrigins(qualifiedValues(this, qualified, at), spelled);
    const values = storedValues(this, reachingBindings(at, scope, bindings));
    // A bare annotation is there for the assignment that follows it.
    const annotation =
      bindings.length === 2 && values.some(isUnknown)
        ? bindings.find((each) => each.annotation && each.kind === 'assignment' && !each.value)
            ?.annotation
        : undefined;
    const stated = annotation && declared(this, annotation);
    const known =
      stated &&
      !stated.some((value) => isUnknown(value) || (isBuiltinInstance(value) && !isNone(value)))
        ? stated
        : values;
    const held = scope.parent ? known : asGlobal(this, spelled[0] ?? '', known);
    return at.text === name
      ? narrowed(this, at, () => bindings.map(({ node }) => node), held)
      : held;
  }

  evaluate(expression: Node | undefined): Value[] {
    if (this.depth === 0) this.steps = 0;
    if (!expression || this.depth > MAX_DEPTH || ++this.steps > MAX_STEPS) return UNKNOWN;
    this.depth++;
    try {
      return this.infer(unwrapped(expression));
    } finally {
      this.depth--;
    }
  }

  solve(key: Node, compute: () => Value[]): Value[] {
    return this.solved.solve(key, compute);
  }

  lineage({ kind, name }: Value): Lineage {
    if (kind === 'unknown' || kind === 'function' || (kind === 'reference' && isRepositoryId(name)))
      return NO_LINEAGE;
    const lineage = this.lineages.get(name) ?? lineageOf(name, (id) => this.modules.classInfo(id));
    this.lineages.set(name, lineage);
    return lineage;
  }

  libraryResult(name: string, node: Node, receiver?: Value): Value[] | undefined {
    const result = this.libraries.resultOf({ name, node, typeOf: (part) => this.typeOf(part) });
    if (result === undefined) return undefined;
    if (result === SELF) return receiver && [{ ...receiver, kind: 'instance', isSuper: undefined }];
    const element = /^list\[(.+)\]$/.exec(result)?.[1];
    return element
      ? generic('builtins.list', this.instanceNamed(element))
      : this.instanceNamed(result);
  }

  standsFor(name: string): string | undefined {
    return this.libraries.standsFor(name);
  }

  functionValue(definition: Node): Value[] {
    const name = `${this.modules.path}:${this.version}@${definition.start}`;
    this.functions.set(name, definition);
    return [{ kind: 'function', name }];
  }

  /** The `def` statement of a function that this text defines. */
  definitionOfFunction({ name }: Value): Node | undefined {
    return this.functions.get(name);
  }

  signature(value: Value): Signature {
    const definition = this.definitionOfFunction(value);
    return definition ? signatureOf(this, definition) : this.modules.signatureOf(value.name);
  }

  storedIn(classId: string, member: string): Value[] {
    const definition = this.definitionOfClass(classId);
    if (definition && member === BASES) return parametrisedBases(this, definition);
    return definition
      ? memberValues(this, definition, member)
      : this.modules.valuesOf(classId, member);
  }

  /** The `class` statement of a class that this text defines. */
  definitionOfClass(id: string): Node | undefined {
    const position = this.modules.positionOfClass(id);
    return position === undefined ? undefined : this.scopes.source.nodeAt(position).parent;
  }

  /** The instances of the class that a `class` statement makes. */
  instancesOf(definition: Node): ValueType {
    const [value] = classValue(this, definition) as [Value];
    return this.withLineage(isUnknown(value) ? value : { kind: 'instance', name: value.name });
  }

  /** A team's rule may name one of the repository's own classes. */
  private instanceNamed(name: string): Value[] {
    const definition = this.modules.definitionOf(name);
    if (definition.kind === 'class') return instanceOf(definition.name, { alias: name });
    return instanceOf(name, name.startsWith('builtins.') ? { isExact: true } : undefined);
  }

  private infer(node: Node): Value[] {
    switch (node.type) {
      case 'identifier':
        return this.valuesOfName(node.text, node);
      case 'call':
        return this.ofCall(node);
      case 'attribute':
        return this.ofAttribute(node);
      case 'subscript':
        return subscripted(this, node);
      case 'await':
        return awaited(this.evaluate(node.children[0]));
      case 'named_expression':
        return this.evaluate(node.get('value'));
      case 'conditional_expression':
        return union(this.evaluate(node.children[0]), this.evaluate(node.children[2]));
      case 'boolean_operator': {
        const left = this.evaluate(node.get('left'));
        return union(node.token('or') ? whenTrue(left) : left, this.evaluate(node.get('right')));
      }
      case 'unary_operator':
      case 'binary_operator':
      case 'comparison_operator':
        return operation(this, node);
      default:
        return literalValues(node);
    }
  }

  private ofMember(attribute: Node, step: (owner: Value, name: string) => Value[]): Value[] {
    const name = attribute.get('attribute')?.text ?? '';
    return eachOf(withoutNone(this.evaluate(attribute.get('object'))), (owner) =>
      // `patch("app.logging.getLogger")` replaces the member that the module's name leads to.
      withOrigins(step(owner, name), owner.kind === 'reference' ? owner.origins : undefined),
    );
  }

  private ofAttribute(node: Node): Value[] {
    const values = this.ofMember(node, (owner, name) => attributeOf(this, owner, name, node));
    const isVariable =
      node.children[0]?.is('identifier') &&
      values.every(({ kind }) => kind === 'instance' || kind === 'unknown');
    return isVariable
      ? narrowed(
          this,
          node,
          () => this.scopes.attributeStores(node.get('attribute')?.text ?? ''),
          values,
        )
      : values;
  }

  private ofCall(call: Node): Value[] {
    const callee = unwrapped(call.get('function') ?? call);
    if (callee.is('attribute'))
      return this.ofMember(callee, (owner, name) => calledMember(this, owner, name, call));
    return eachOf(withoutNone(this.evaluate(callee)), (value) =>
      value.name === 'builtins.super' ? this.ofSuper(call) : called(this, value, call),
    );
  }

  private ofSuper(call: Node): Value[] {
    const method = call.ancestor('function_definition');
    const named = call.get('arguments')?.children[0];
    const classes = named
      ? this.evaluate(named)
      : classValue(this, method && classOfMethod(method));
    return eachOf(classes, ({ kind, name }) =>
      kind === 'class' ? instanceOf(name, { isSuper: true, variable: SELF }) : UNKNOWN,
    );
  }
}
