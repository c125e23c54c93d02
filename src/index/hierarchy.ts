/** Who inherits from whom, across the repository. */
import { lineageOf, memberOf, type Lineage } from '../semantics/classes.js';
import { isRepositoryId, type ClassInfo } from '../semantics/repository.js';
import type { Definitions } from './definitions.js';
import { remembered, type RecursiveMemo } from './memo.js';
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
          (definer) =>
            inherits(definer) ||
            this.mayOverride(definer, member) ||
            this.subclassesOf(definer.id).some(inherits),
        );
      }
      const above = new Set(this.lineageOf(name).definitions.map(({ id }) => id));
      const below = this.subclassesOf(name).flatMap(({ id }) => this.lineageOf(id).definitions);
      return [...new Map(below.map((info) => [info.id, info])).values()].filter(
        (info) => !above.has(info.id) && memberOf(info, member),
      );
    });
  }

  /** A base that cannot be followed may be any class. */
  private mayOverride(definer: ClassInfo, member: string): boolean {
    const { hasUnknownBase, classes } = this.lineageOf(definer.id);
    return hasUnknownBase && classes.length === 0 && memberOf(definer, member)?.kind === 'function';
  }

  private infosOf(ids: readonly string[]): ClassInfo[] {
    return ids.flatMap((id) => this.definitions.classInfo(id) ?? []);
  }

  /** The classes with a base that is spelled with this word, or with an alias of it. */
  private possibleHeirs(word: string): string[] {
    return remembered(this.heirs, word, () => {
      const [words, ids] = [new Set([word]), new Set<string>()];
      for (const spelling of words) {
        for (const path of spelling ? this.summaries.words.filesWith(spelling) : []) {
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
