import { createHash } from 'node:crypto';
import type { ClassInfo, Place } from '../../semantics/repository.js';
import type { Source } from '../../syntax/source.js';
import { remembered } from '../memo.js';
import { classHeaderAt, membersAt } from './class-body.js';
import { importsIn, type ImportRecord } from './imports.js';
import { outlineOf, type ClassOutline, type ModuleOutline } from './outline.js';

/** Holds the texts of modules, and may let them go. */
export interface SourceStore {
  sourceOf(path: string): Source;
  /** For what is kept after its text has gone. */
  detached<T>(part: T): T;
}

/** What the index knows of one module. Each part is read from the tokens when a question first needs it. */
export class ModuleSummary {
  private cachedImports?: readonly ImportRecord[];
  private cachedStars?: ImportRecord[];
  private cachedMeanings?: Map<string, string>;
  private cachedOutline?: ModuleOutline;
  private cachedDigest?: string;
  private readonly headers = new Map<string, ReturnType<typeof classHeaderAt>>();
  private readonly members = new Map<string, ClassInfo['members']>();

  /** `firstLine` is where the code starts in its file, for code in a string. */
  constructor(
    readonly path: string,
    private readonly code: Source | SourceStore,
    private readonly firstLine = 1,
  ) {}

  get source(): Source {
    return 'sourceOf' in this.code ? this.code.sourceOf(this.path) : this.code;
  }

  get imports(): readonly ImportRecord[] {
    return (this.cachedImports ??= this.kept(importsIn(this.source)));
  }

  get outline(): ModuleOutline {
    return (this.cachedOutline ??= this.kept(outlineOf(this.source)));
  }

  /** Stands for all that can be read from the module's text. */
  get digest(): string {
    return (this.cachedDigest ??= createHash('sha1').update(this.source.text).digest('base64'));
  }

  headerOf({ key, position }: ClassOutline): ReturnType<typeof classHeaderAt> {
    return remembered(this.headers, key, () => this.kept(classHeaderAt(position, this)));
  }

  membersOf({ key, position }: ClassOutline): ClassInfo['members'] {
    return remembered(this.members, key, () => membersAt(position, this));
  }

  /** The classes that have a member of this name. */
  definersOf(member: string): ClassOutline[] {
    const positions = this.source.lexed.words.positionsOf(member);
    const last = positions.at(-1) ?? -1;
    return [...this.outline.classes.values()].filter(
      (each) => each.position < last && Object.hasOwn(this.membersOf(each), member),
    );
  }

  get starImports(): ImportRecord[] {
    return (this.cachedStars ??= this.imports.filter(({ name }) => name === '*'));
  }

  /** What an import in any scope binds the name to. */
  meaningOf(name: string): string | undefined {
    this.cachedMeanings ??= new Map(
      this.imports.toReversed().map(({ name: bound, qualified }) => [bound, qualified]),
    );
    return this.cachedMeanings.get(name);
  }

  /** A dotted name with its first part resolved, if that is imported. */
  qualify(dotted: string): string {
    const [root = ''] = dotted.split('.', 1);
    return (this.meaningOf(root) ?? root) + dotted.slice(root.length);
  }

  placeAt(line: number): Place {
    const { path } = this;
    return path.endsWith('.ipynb') ? { path } : { path, line: line + this.firstLine - 1 };
  }

  placeOf(position: number): Place {
    return this.placeAt(this.source.lines.numberAt(position));
  }

  private kept<T>(part: T): T {
    return 'sourceOf' in this.code ? this.code.detached(part) : part;
  }
}
