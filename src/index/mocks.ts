/** What tests replace. A mock answers only to the calls that the old code makes. */
import type { Place } from '../semantics/repository.js';
import { stringParts } from '../syntax/strings.js';
import { argumentsIn, leadingName, literalValue, neighbour, type Token } from '../syntax/tokens.js';
import { isTestFile } from './corpus.js';
import type { Definitions } from './definitions.js';
import type { ImportGraph } from './import-graph.js';
import { remembered } from './memo.js';
import { isDottedName, nameTokens } from './occurrences.js';
import type { Resolver } from './resolver.js';
import { COMPUTED, type StringValues } from './string-values.js';
import type { Summaries } from './summary/summaries.js';
import type { ModuleSummary } from './summary/summary.js';
import type { Uses, WordUse } from './uses.js';

export interface Patch {
  place: Place;
  /** It is a plain assignment, outside the tests. */
  isAssignment?: boolean;
  /** Its target is computed, and this name is only one that the file quotes. */
  isGuess?: boolean;
}

interface PatchedKey {
  key: string;
  isGuess: boolean;
}

const CONFTEST = /(^|\/)conftest\.py$/;
const DJANGO_CALLERS = ['client', 'Client', 'APIClient', 'call_command'];
const MOCK_CLASS =
  /(^|\.)(NonCallable)?(Magic|Async|Property)?Mock(\(|$)|(^|\.)(create_autospec|SimpleNamespace)(\(|$)/;
const MOCK_MEMBERS = (
  'return_value side_effect called call_count call_args call_args_list mock_calls await_count await_args ' +
  'assert_called assert_called_once assert_called_with assert_called_once_with assert_any_call assert_has_calls ' +
  'assert_not_called assert_awaited assert_awaited_once assert_awaited_with assert_awaited_once_with assert_not_awaited'
).split(' ');
const MOCK_WORDS = [
  'Mock',
  'MagicMock',
  'AsyncMock',
  'NonCallableMock',
  'NonCallableMagicMock',
  'SimpleNamespace',
  'mock_calls',
  'method_calls',
  'assert_has_calls',
  'configure_mock',
];

/** The parts of the index that the search of mocks builds on. */
interface Parts {
  summaries: Summaries;
  resolver: Resolver;
  definitions: Definitions;
  graph: ImportGraph;
  uses: Uses;
  strings: StringValues;
}

/**
 * A replaced name is known by keys: `shop/pay.py:log` as one module spells it, `os.getcwd` wherever it
 * is reached, `*:log` in a module that is computed, and `*.log` on an object of unknown class.
 */
export class Mocks {
  private conftests?: string[];
  private readonly literals = new Map<string, string[]>();
  private patched?: Map<string, Patch[]>;
  private readonly assigned = new Map<string, Map<string, Patch[]>>();
  private readonly setUps = new Map<string, WordUse[]>();

  constructor(private readonly parts: Parts) {}

  /**
   * Only a file that may run `path` counts with `onlyReaching`, for an object of unknown class, and
   * for a guess that names no module of the repository.
   */
  patchOf(key: string, path: string, onlyReaching = false): Patch | undefined {
    const word = /[^.:]*$/.exec(key)?.[0] ?? '';
    const assignments = remembered(this.assigned, word, () => this.findAssignments(word));
    const patches = [
      ...((this.patched ??= this.findPatches()).get(key) ?? []),
      ...(assignments.get(key) ?? []),
    ];
    const needsReach = ({ isGuess }: Patch): boolean =>
      onlyReaching || key.startsWith('*.') || (isGuess === true && !key.includes(':'));
    const reaches = ({ place }: Patch): boolean =>
      this.mayRun(place.path, path) || (!onlyReaching && this.callsThroughDjango(place.path));
    const counts = (patch: Patch): boolean => !needsReach(patch) || reaches(patch);
    return patches.find((patch) => !patch.isGuess && counts(patch)) ?? patches.find(counts);
  }

  /**
   * Where a test that loads `path` sets the member up on a mock, or asserts a call of it.
   * `via` is the function whose result has the member, if the receiver is a call.
   */
  setUpOf(member: string, path: string, via?: string): Place | undefined {
    const isOnResult = ({ owner = '', kind }: WordUse): boolean =>
      via === undefined || kind !== 'member' || owner.toLowerCase().includes(via.toLowerCase());
    return remembered(this.setUps, member, () => this.findSetUps(member)).find(
      (use) => isOnResult(use) && this.mayRun(use.place.path, path),
    )?.place;
  }

  /** Fixtures and helpers serve tests of files that they do not import themselves, and hand those files to tests. */
  mayRun(test: string, path: string): boolean {
    const { graph, summaries } = this.parts;
    if (CONFTEST.test(test) || graph.reaches(test, path)) return true;
    if (!isTestFile(test)) return false;
    this.conftests ??= summaries.corpus.paths.filter((each) => CONFTEST.test(each));
    const serves = (conftest: string): boolean =>
      graph.reaches(conftest, test) ||
      (test.startsWith(conftest.slice(0, -'conftest.py'.length)) && graph.reaches(conftest, path));
    return (
      this.conftests.some(serves) ||
      graph.directImportersOf(test).some((importer) => graph.reaches(importer, path))
    );
  }

  /** Its test client and `call_command` run code that the test never imports. */
  private callsThroughDjango(test: string): boolean {
    const { summaries, graph } = this.parts;
    const { words } = summaries.of(test).source.lexed;
    return DJANGO_CALLERS.some((word) => words.has(word)) && graph.importersOf('django').length > 0;
  }

  private findSetUps(word: string): WordUse[] {
    const { uses } = this.parts;
    const isMock = ({ owner = '', place }: WordUse): boolean =>
      /^\w+$/.test(owner) &&
      uses
        .matching({ word: owner, kinds: ['name'], actions: ['write'], alongside: MOCK_WORDS })
        .some((use) => use.place.path === place.path && MOCK_CLASS.test(use.value ?? ''));
    const isSetUp = (use: WordUse): boolean => {
      const { kind, action, name, value = '', passedTo = '' } = use;
      if (kind === 'member')
        return (
          (action === 'write' && (MOCK_CLASS.test(value) || value === 'lambda')) ||
          /(^|\.)mock\.call\./.test(name) ||
          isMock(use)
        );
      if (kind === 'string' && name === word) return MOCK_CLASS.test(passedTo);
      if (kind === 'string')
        return MOCK_MEMBERS.some((member) => name.endsWith(`${word}.${member}`));
      return MOCK_CLASS.test(passedTo) || passedTo.endsWith('.configure_mock');
    };
    return [
      ...uses.matching({ word, kinds: ['member'], next: MOCK_MEMBERS }),
      ...uses
        .matching({ word, kinds: ['member', 'keyword', 'string'], alongside: MOCK_WORDS })
        .filter(isSetUp),
    ];
  }

  private findAssignments(word: string): Map<string, Patch[]> {
    const found = new Map<string, Patch[]>();
    for (const { place, owner = '', value = '' } of this.parts.uses.matching({
      word,
      kinds: ['member'],
      actions: ['write'],
    })) {
      const summary = this.parts.summaries.of(place.path);
      const isMock = MOCK_CLASS.test(value);
      const isImported = isDottedName(owner) && summary.meaningOf(owner.split('.', 1)[0] ?? '');
      // `collections.Mapping = collections.abc.Mapping` only brings an old name back.
      const isShim =
        isDottedName(value) &&
        value.split('.', 1)[0] === summary.qualify(owner).split('.', 1)[0] &&
        !isTestFile(place.path);
      if (isImported ? isShim : !isMock || owner === 'self') continue;
      const patch = { place, isAssignment: !isMock && !isTestFile(place.path) };
      for (const key of isImported
        ? this.keysOf(`${summary.qualify(owner)}.${word}`, place.path)
        : [`*.${word}`])
        remembered(found, key, () => []).push(patch);
    }
    return found;
  }

  private findPatches(): Map<string, Patch[]> {
    const { summaries } = this.parts;
    const found = new Map<string, Patch[]>();
    const words = ['patch', 'setattr', 'spy', ...this.wrappersOfPatch()];
    for (const path of summaries.words.filesWithAny(words)) {
      const summary = summaries.of(path);
      for (const token of words.flatMap((word) => nameTokens(summary.source, word))) {
        const place = summary.placeOf(token.start);
        for (const { key, isGuess } of this.keysOfCall(token, summary))
          remembered(found, key, () => []).push({ place, isGuess });
      }
    }
    return summaries.detached(found);
  }

  /** Its aliases, and helpers such as `create_patch` that pass their argument on to it. */
  private wrappersOfPatch(): Set<string> {
    const { summaries } = this.parts;
    const names = summaries.words.filesWith('patch').flatMap((path) => {
      const summary = summaries.of(path);
      const { text, lexed } = summary.source;
      const aliases = lexed.words
        .positionsOf('patch')
        .some((start) => lexed.words.wordAfter(start + 1, text.length) === 'as')
        ? summary.imports.flatMap(({ member, name }) => (member === 'patch' ? name : []))
        : [];
      const helpers = [...lexed.words.endingIn('patch')]
        .filter((name) => !/^test|dispatch$|^patch$/.test(name))
        .filter(
          (name) =>
            nameTokens(summary.source, name).some(
              (token) => neighbour(token, -1)?.text === 'def',
            ) || summary.outline.globals.has(name),
        );
      return [...aliases, ...helpers];
    });
    return new Set(names.filter((name) => name !== 'patch'));
  }

  /** For `patch`, `patch.object`, `patch.multiple`, `spy`, and `setattr` in both of its forms. */
  private keysOfCall(token: Token, summary: ModuleSummary): PatchedKey[] {
    const { name = '', rest } = leadingName(token.siblings.slice(token.index));
    if (rest[0]?.text !== '(' || neighbour(token, -1)?.text === 'def') return [];
    const form = name.slice(token.text.length);
    const { positional, keywords } = argumentsIn(rest[0]);
    const [
      first = keywords.get('target'),
      second = keywords.get('attribute') ?? keywords.get('name'),
    ] = positional;
    if (!first || !/^(\.object|\.multiple)?$/.test(form)) return [];
    const text = (tokens: Token[]): string => this.parts.strings.of(tokens, summary);
    const spelled = leadingName(first);
    const object = spelled.rest.length === 0 ? spelled.name : undefined;
    const isImported =
      object !== undefined && summary.meaningOf(object.split('.', 1)[0] ?? '') !== undefined;
    const isBuiltin = token.text === 'setattr' && neighbour(token, -1)?.text !== '.';
    if (isBuiltin && !isImported) return [];

    const target = text(first);
    const takesMember =
      form !== '' ||
      token.text === 'spy' ||
      // A helper around `patch.object`, as in `self.patch(module, "name")`.
      (isImported && target === COMPUTED && literalValue(second) !== undefined) ||
      (token.text === 'setattr' && (isBuiltin || target === COMPUTED || positional.length > 2));
    if (!takesMember) return this.keysOfTarget(target, summary);
    const members = form === '.multiple' ? [...keywords.keys()] : second ? [text(second)] : [];
    const owner =
      target !== COMPUTED ? target : object && isImported ? summary.qualify(object) : undefined;
    const ownClass =
      object && summary.outline.classes.has(object) ? `${summary.path}:${object}` : undefined;
    return members.flatMap((member) =>
      owner
        ? this.keysOfTarget(`${owner}.${member}`, summary)
        : [{ key: `${ownClass ?? '*'}.${member}`, isGuess: false }],
    );
  }

  private keysOfTarget(target: string, summary: ModuleSummary): PatchedKey[] {
    return this.completions(target, summary).flatMap((each) =>
      this.keysOf(each, summary.path).map((key) => ({ key, isGuess: each !== target })),
    );
  }

  /** A target that ends in a variable, as in a loop or a helper, may end in any name that the file quotes. */
  private completions(target: string, { path, source }: ModuleSummary): string[] {
    if (target !== COMPUTED && !target.endsWith(`.${COMPUTED}`)) return [target];
    const names = remembered(this.literals, path, () => [
      ...new Set(
        source.lexed.strings
          .map((range) => stringParts(source.slice(range)).body)
          .filter(isDottedName),
      ),
    ]);
    const head = target.slice(0, -COMPUTED.length);
    return names.flatMap((name) => (head || name.includes('.') ? head + name : []));
  }

  private keysOf(target: string, test: string): string[] {
    const { resolver, definitions } = this.parts;
    const dots = /^\.*/.exec(target)?.[0] ?? '';
    const parts = target
      .slice(dots.length)
      .replace(/^__builtin__\./, 'builtins.')
      .split('.');
    const computed = parts.findLastIndex((part) => part.includes(COMPUTED));
    const known = parts.slice(computed + 1);
    if (known.length === 0 || !isDottedName(known.join('.'))) return [];
    // To patch `app.os.getcwd` is to patch `os.getcwd`.
    const keys = known.slice(0, -1).map((_, index) => known.slice(index).join('.'));
    if (computed >= 0) return [...keys, `*:${known.join('.')}`];
    for (let length = dots ? 0 : 1; length < parts.length; length++)
      for (const file of resolver.candidates(dots + parts.slice(0, length).join('.'), test))
        keys.push(`${file}:${parts.slice(length).join('.')}`);
    const member = parts.at(-1);
    const owner = definitions.of(dots + parts.slice(0, -1).join('.'), test);
    if (owner.kind === 'module') keys.push(owner.name + member);
    else
      keys.push(
        owner.kind === 'class' || owner.kind === 'external'
          ? `${owner.name}.${member}`
          : `*.${member}`,
      );
    return [...new Set(keys)];
  }
}
