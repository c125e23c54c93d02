/** Who inherits from whom, across the repository. */
import { findMember, lineageOf, memberOf, type Lineage } from '../semantics/classes.js';
import { isRepositoryId, type ClassInfo } from '../semantics/repository.js';
import type { Definitions } from './definitions.js';
import { remembered, type RecursiveMemo } from './memo.js';
import { nameTokens, ownerOf } from './occurrences.js';
import type { Summaries } from './summary/summaries.js';

function lastWord(name: string): string {
  return /(\w*)(#\d+)?$/.exec(name)?.[1] ?? '';
}

export class Hierarchy {
  private readonly definers = new Map<string, string[]>();
  private readonly heirs = new Map<string, string[]>();

  constructor(
    private readonly summaries: Summaries,
    private readonly definitions: Definitions,
    private readonly memo: RecursiveMemo,
  ) {}

  lineageOf(name: string): Lineage {
    return lineageOf(name, (id) => this.definitions.classInfo(id));
  }

  /** The classes whose body or methods give a member this name. A bare annotation may be missed. */
  definersOf(member: string): ClassInfo[] {
    const ids = remembered(this.definers, member, () =>
      this.summaries.words
        .filesWithAny(
          [
            [member, 'defined'],
            [member, 'assigned'],
            [member, 'assigned member'],
          ],
          'class',
        )
        .flatMap((path) =>
          this.summaries
            .of(path)
            .definersOf(member)
            .map(({ key }) => `${path}:${key}`),
        ),
    );
    return this.memo.get(`definers ${member}`, [], () => this.infosOf(ids));
  }

  /** Direct or not. Takes an id, or the qualified name of an outside class. */
  subclassesOf(name: string): ClassInfo[] {
    return this.memo.get(`subclasses ${name}`, [], () => {
      const found = new Set([name]);
      for (const parent of found)
        for (const { id, bases } of this.infosOf(this.possibleHeirs(lastWord(parent))))
          if (bases.some((base) => base.name === parent)) found.add(id);
      return this.infosOf([...found].slice(1));
    });
  }

  /** The classes below this one, and their other bases, that define the member. */
  overridersOf(name: string, member: string): ClassInfo[] {
    return this.memo.get(`overriders ${name} ${member}`, [], () => {
      if (!isRepositoryId(name)) {
        const inherits = ({ id }: ClassInfo): boolean => this.lineageOf(id).classes.includes(name);
        return this.definersOf(member).filter(
          (definer) => inherits(definer) || this.subclassesOf(definer.id).some(inherits),
        );
      }
      const above = new Set(this.lineageOf(name).definitions.map(({ id }) => id));
      const below = this.subclassesOf(name).flatMap(({ id }) => this.lineageOf(id).definitions);
      return [...new Map(below.map((info) => [info.id, info])).values()].filter(
        (info) => !above.has(info.id) && memberOf(info, member),
      );
    });
  }

  /** A class on a base that cannot be followed, and a mixin that calls `super()` although no class statement uses it. */
  looseOverridersOf(member: string): ClassInfo[] {
    return this.memo.get(`loose ${member}`, [], () =>
      this.definersOf(member).filter((definer) => {
        const { hasUnknownBase, isComplete, classes, definitions } = this.lineageOf(definer.id);
        if (memberOf(definer, member)?.kind !== 'function') return false;
        if (hasUnknownBase) return classes.length === 0;
        const isRoot =
          isComplete &&
          classes.every((name) => name === 'builtins.object') &&
          !findMember(definitions.slice(1), member);
        return (
          isRoot && this.callsSuper(definer, member) && this.subclassesOf(definer.id).length === 0
        );
      }),
    );
  }

  private callsSuper({ id, place }: ClassInfo, member: string): boolean {
    const { source, outline } = this.summaries.of(place.path);
    const classAt = (position: number): string | undefined =>
      [...outline.classes.values()].findLast((each) => each.position < position)?.key;
    return nameTokens(source, member).some(
      (token) => ownerOf(token) === 'super()' && `${place.path}:${classAt(token.start)}` === id,
    );
  }

  private infosOf(ids: readonly string[]): ClassInfo[] {
    return ids.flatMap((id) => this.definitions.classInfo(id) ?? []);
  }

  /** The classes with a base that is spelled with this word, or with an alias of it. */
  private possibleHeirs(word: string): string[] {
    return remembered(this.heirs, word, () => {
      const [words, ids] = [new Set([word]), new Set<string>()];
      for (const spelling of words) {
        for (const path of spelling ? this.summaries.words.filesWith([spelling, 'base']) : []) {
          const { imports, outline } = this.summaries.of(path);
          for (const { name, member } of imports) if (member === spelling) words.add(name);
          for (const [name, bindings] of outline.globals)
            if (
              bindings.some(
                ({ value }) => value?.name && !value.isCall && lastWord(value.name) === spelling,
              )
            )
              words.add(name);
          for (const { key, bases } of outline.classes.values())
            if (
              bases
                .flatMap((base) => [base, ...base.positional])
                .some(({ name = '' }) => lastWord(name) === spelling)
            )
              ids.add(`${path}:${key}`);
        }
      }
      return [...ids];
    });
  }
}
