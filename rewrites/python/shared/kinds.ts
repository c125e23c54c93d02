/** What a value may be, as far as formatting cares. A name may hold values of several kinds. */
import {
  argumentsOf,
  unwrapped,
  type Binding,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';
import { builtinClassOf } from './values.js';

/**
 * `plain` is any other value that formats as its `str`, bar a tuple. A `declared` one may be of a
 * subclass, such as an enum's member. `single` is known only to be no tuple.
 */
export type Kind =
  | 'str'
  | 'int'
  | 'bool'
  | 'float'
  | 'tuple'
  | 'plain'
  | 'declared str'
  | 'declared int'
  | 'single'
  | 'unknown';

const MAX_STEPS = 200;
const KIND_OF_CLASS = /^(str|int|bool|float|tuple)$/;
// On any class that has them, these give text or bytes.
const TEXT_METHOD =
  /^([lr]?strip|lower|upper|capitalize|[lr]just|zfill|hexdigest|isoformat|strftime)$/;
const PLAIN_RESULT =
  /^(builtins\.type|os\.(strerror|fspath|fsdecode|getenv|environ\.get|path\.(join|(base|dir)name|(abs|norm|real|rel)path|normcase|expand(user|vars)))|re\.escape|shlex\.quote|html\.escape|urllib\.parse\.(quote\w*|urlencode)|pathlib\.\w*Path|traceback\.format_exc|pprint\.pformat|textwrap\.(dedent|indent|fill)|uuid\.uuid\d)$/;
const PLAIN_ATTRIBUTE = /^(__class__|__doc__|strerror|co_name|co_filename)$/;
const PLAIN_BASE = /^(builtins\.(object|\w*(Error|Exception))|abc\.ABC|typing\.Generic)$/;

class Inference {
  private steps = 0;
  private readonly open = new Set<readonly Binding[]>();

  constructor(private readonly file: PythonFile) {}

  of(value: Node | undefined): Kind[] {
    if (!value || ++this.steps > MAX_STEPS) return ['unknown'];
    const node = unwrapped(value);
    const [first, second, third] = node.children;
    switch (node.type) {
      case 'none':
        return ['plain'];
      case 'identifier':
        return this.ofName(node.text, node);
      case 'conditional_expression':
        return [...this.of(first), ...this.of(third)];
      case 'boolean_operator':
        return [...this.of(first), ...this.of(second)];
      case 'binary_operator':
        return this.ofOperation(node, this.of(first));
      default:
        return [this.ofOther(node)];
    }
  }

  ofName(name: string, at: Node): Kind[] {
    const { bindings } = this.file.scopes.lookup(name, at);
    // `total = total + 1` adds nothing to what the other bindings say.
    if (this.open.has(bindings)) return [];
    this.open.add(bindings);
    const kinds = bindings.flatMap((binding) => this.ofStored(binding));
    this.open.delete(bindings);
    if (bindings.length > 0 && !kinds.includes('unknown')) return kinds;
    return [at.text === name ? this.ofOther(at) : 'unknown'];
  }

  private ofStored({ kind, node, value, annotation }: Binding): Kind[] {
    const { parent } = node;
    if (kind === 'assignment' && !annotation) return this.of(value);
    const values = parent?.is('pattern_list') ? parent.parent?.get('right') : undefined;
    const isPaired = parent?.parent?.is('assignment') && !/\*/.test(parent.parent.text);
    if (isPaired && values?.is('expression_list')) return this.of(values.children[node.index]);
    if (parent?.is('augmented_assignment')) return this.ofOperation(parent, this.of(node));
    const isCaught = parent?.is('as_pattern_target') && parent.parent?.parent?.is('except_clause');
    return [isCaught ? 'plain' : 'unknown'];
  }

  /** With no kind on the left, the operation is that of a name on itself. */
  private ofOperation(node: Node, left: Kind[]): Kind[] {
    const operator = node.get('operator')?.type.replace('=', '') ?? '';
    const isAll = (kinds: Kind[], pattern: RegExp): boolean =>
      kinds.every((kind) => pattern.test(kind));
    if (operator === '%' && left.length > 0 && isAll(left, /str$/)) return ['str'];
    const right = this.of(node.get('right'));
    const operands = [...left, ...right];
    if (isAll(operands, /int$/) && !/^(\*\*|\/|@)$/.test(operator))
      return [/[&|^]/.test(operator) && operands.includes('declared int') ? 'single' : 'int'];
    if (isAll(operands, /(int|float)$/) && operator !== '**') return ['float'];
    if (operator === '+' && isAll(operands, /str$/)) return ['str'];
    const isText = (kinds: Kind[]): boolean => kinds.length > 0 && isAll(kinds, /str$/);
    if (operator === '*' && isText(left) && isAll(right, /int$/)) return ['str'];
    // Only these give a tuple, and not together with a string.
    const mayGiveTuple = /^[+*]$/.test(operator) && !isText(left) && !isText(right);
    return [mayGiveTuple ? 'unknown' : 'single'];
  }

  private ofOther(node: Node): Kind {
    const { file } = this;
    const callee = node.get('function');
    const builtin = builtinClassOf(node, file);
    if (builtin) {
      if (!KIND_OF_CLASS.test(builtin)) return 'plain';
      return /^(str|int)$/.test(builtin) && this.mayBeDeclared(node)
        ? (`declared ${builtin}` as Kind)
        : (builtin as Kind);
    }
    const isPlain =
      PLAIN_RESULT.test(file.qualifiedName(callee) ?? '') ||
      TEXT_METHOD.test(callee?.get('attribute')?.text ?? '') ||
      PLAIN_ATTRIBUTE.test(node.get('attribute')?.text ?? '');
    return isPlain || this.isPlainInstance(node) ? 'plain' : 'unknown';
  }

  /** Whether the class may be known from an annotation alone. */
  private mayBeDeclared(node: Node): boolean {
    if (/(^|\.)__\w+__$/.test(node.text)) return false;
    const callee = node.get('function');
    if (callee) return callee.is('identifier') && this.file.valueOf(callee) !== undefined;
    if (!node.is('identifier')) return node.is('attribute') && !this.file.qualifiedName(node);
    return this.file.scopes
      .lookup(node.text, node)
      .bindings.some(({ kind, annotation }) => annotation || kind === 'assignment');
  }

  private isPlainInstance(node: Node): boolean {
    const type = node.is('identifier', 'call') ? this.file.typeOf(node) : undefined;
    if (!type) return false;
    const isPlainBase = (base: Node): boolean =>
      base.is('keyword_argument') ||
      type.definitions.includes(this.file.valueOf(base) ?? base) ||
      PLAIN_BASE.test(this.file.qualifiedName(base.get('value') ?? base) ?? '');
    return (
      type.definitions.length > 0 &&
      type.definitions.every((definition) => argumentsOf(definition).all.every(isPlainBase))
    );
  }
}

/** A string stands for the variable of that name at `at`. Never empty. */
export function kindsOf(value: Node | string, at: Node, file: PythonFile): Kind[] {
  const inference = new Inference(file);
  const kinds =
    typeof value === 'string'
      ? inference.ofName(value, at)
      : file.once(unwrapped(value), () => inference.of(value));
  if (kinds.length === 0) return ['unknown'];
  const hasOwnFormat = file.source.lexed.words.has('__format__');
  return kinds.map((kind) => (kind === 'plain' && hasOwnFormat ? 'single' : kind));
}
