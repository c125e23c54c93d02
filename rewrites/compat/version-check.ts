import {
  argumentsOf,
  defineRewrite,
  stringValue,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { Conditions, type Decide } from '../shared/conditions.js';
import { runsOnlyOnTargets } from '../shared/dead-code.js';
import { riskOfPatchedCondition } from '../shared/patches.js';
import { settledBranches } from '../shared/settled-branches.js';
import { decideComparison, resolved, versionTuple, type BoundOf } from '../shared/version-order.js';
import { memberOfSix } from './shared/six-modules.js';

/** What projects call their own flags, and whether each holds in Python 3. */
const OWN_FLAGS = new Map([
  ...['PY2', 'IS_PY2', 'is_py2', 'py2k'].map((name) => [name, false] as const),
  ...['PY3', 'IS_PY3', 'is_py3', 'py3k', 'PY3K'].map((name) => [name, true] as const),
]);
const FLAGS = [...OWN_FLAGS.keys(), 'PY26', 'PY27', 'PY34'];

const ofVersionInfo = versionTuple(['sys.version_info'], (file) => file.settings.targets.python, 3);

const boundOf: BoundOf = (expression, file) => {
  const node = resolved(expression, file);
  const [major = 0, minor = 0, micro = 0] = file.settings.targets.python.split('.').map(Number);
  if (file.refersTo(node, 'sys.hexversion'))
    return { least: [(major << 24) | (minor << 16) | (micro << 8)], isTuple: false };
  // Only the major version is exact, and the only other number with bounds is the minor one.
  const [first, second, third] = node.is('tuple') ? node.children : [];
  const next = second && !third ? ofVersionInfo(second, file) : undefined;
  const isPair =
    first && next && !next.isTuple && !next.isExact && ofVersionInfo(first, file)?.isExact;
  return isPair ? { least: [major, minor], isTuple: true } : ofVersionInfo(node, file);
};

function isVersionText(node: Node | undefined, file: PythonFile): boolean {
  return (
    file.refersTo(node, 'sys.version') ||
    file.refersTo(node?.get('function'), 'platform.python_version')
  );
}

/** `str is bytes`, which holds in Python 2 alone. */
function decideTypes(node: Node, file: PythonFile): boolean | undefined {
  const operator = node.is('comparison_operator') ? node.tokens[1]?.type : undefined;
  if (!operator || !/^(is|is not|[=!]=)$/.test(operator)) return undefined;
  const names = node.children.map((operand) => file.qualifiedName(operand)).sort();
  return names.join() === 'builtins.bytes,builtins.str' ? /not|!/.test(operator) : undefined;
}

/** Of the version as text, only the first character compares as a number would. */
function decideText(node: Node, file: PythonFile): boolean | undefined {
  const [subject] = node.children;
  if (node.is('call') && subject?.get('attribute')?.text === 'startswith') {
    if (!isVersionText(subject.get('object'), file)) return undefined;
    const { all } = argumentsOf(node);
    const prefix = all.length === 1 ? stringValue(all[0]) : undefined;
    return /^(2|3\.?$)/.test(prefix ?? '') ? prefix?.startsWith('3') : undefined;
  }
  const text = node.is('comparison_operator') ? stringValue(node.children[1]) : undefined;
  if (!subject || !text || node.tokens.length !== 3) return undefined;
  const operator = node.tokens[1]?.type ?? '';
  const isDigit = /\[(0|0?:1)\]$/.test(subject.text);
  const whole = isDigit ? subject.get('value') : subject;
  const isMajor =
    subject.text.endsWith('[0]') &&
    file.refersTo(whole?.get('function'), 'platform.python_version_tuple');
  if (!isMajor && !isVersionText(whole, file)) return undefined;
  if (!(isDigit ? /^[23]$/ : /^(2[.\d]*|3(\.0?)?)$/).test(text)) return undefined;
  const holding = isDigit && text === '3' ? ['==', '>=', '<='] : ['>', '>=', '!='];
  return /^[<>]=?$|^[=!]=$/.test(operator) ? holding.includes(operator) : undefined;
}

/** `PY2 = False`, which is what remains of a flag that was set in both branches of a check. */
function decideConstant(node: Node): boolean | undefined {
  const name = node.parent?.is('assignment') ? node.parent.get('left')?.text : undefined;
  const isTrue = OWN_FLAGS.get(name ?? '');
  return isTrue !== undefined && node.type === String(isTrue) ? isTrue : undefined;
}

/** The qualified name of a flag, followed through the repository's modules that only pass it on. */
function originOf(node: Node, file: PythonFile): string | undefined {
  const name = file.qualifiedName(node);
  if (!name || !FLAGS.includes(name.split('.').at(-1) ?? '') || memberOfSix(name)) return name;
  const definition = file.repository.definitionOf(name);
  return definition.kind === 'external' ? definition.name : name;
}

/** A flag from a module that is not known here is judged by its name, with a risk. */
const decideHere: Decide = (node, file) => {
  const answer = decideComparison(node, file, boundOf);
  if (answer !== undefined || !file.supports({ python: '3.0' })) return answer;
  const [, owner = '', flag = ''] = /^(.*)\.(\w+)$/.exec(originOf(node, file) ?? '') ?? [];
  if (!FLAGS.includes(flag))
    return decideText(node, file) ?? decideTypes(node, file) ?? decideConstant(node);
  const isTrue = OWN_FLAGS.get(flag) ?? flag === 'PY34';
  if (flag === 'PY34' && !file.supports({ python: '3.4' })) return undefined;
  if (/^(future|past)\.utils$/.test(owner)) return isTrue;
  const ofSix = memberOfSix(owner);
  if (ofSix) return { isTrue, risk: ofSix.risk };
  if (!OWN_FLAGS.has(flag)) return undefined;
  return { isTrue, risk: `\`${flag}\` is defined elsewhere, and is taken to mean what it says.` };
};

/** Reads a doubtful flag where the repository defines it. */
const decide: Decide = (node, file) => {
  const guess = decideHere(node, file);
  const found = typeof guess === 'object' && guess.risk ? file.valueElsewhere(node) : undefined;
  // A bare constant may be what this run leaves of a check, and a second run must change nothing.
  if (!found || found.value.is('true', 'false')) return guess;
  const verdict = new Conditions(found.file, decideHere).verdictOn(found.value);
  return (
    verdict && { ...verdict, risk: verdict.risk ?? riskOfPatchedCondition(found.value, found.file) }
  );
};

export default defineRewrite({
  id: 'version-check',
  why: 'Every supported Python takes the same side of this version check.',
  requires: { python: '2.7' },
  appliesTo: runsOnlyOnTargets,
  visitors: () => [
    settledBranches(
      {
        words: [
          'version_info',
          'hexversion',
          'version',
          'python_version',
          'python_version_tuple',
          ...FLAGS,
        ],
        phrase: /(?<=\bsys\.)|(?!version\b)/,
      },
      decide,
    ),
    settledBranches(
      { words: ['bytes'], phrase: /bytes (is|is not|[=!]=) str\b|(?<=\bstr (is|is not|[=!]=) )/ },
      decide,
    ),
  ],
});
