import type { ClassInfo, Definition, Place } from '../../semantics/repository.js';
import type { ClassOutline } from './outline.js';
import type { ModuleSummary } from './summary.js';

/** Most questions need only a class's bases, so its body is read on first use. */
export class SummarisedClass implements ClassInfo {
  readonly id: string;
  readonly qualifiedName: string;
  readonly place: Place;

  constructor(
    private readonly summary: ModuleSummary,
    private readonly outline: ClassOutline,
    moduleName: string,
    readonly bases: Definition[],
  ) {
    this.id = `${summary.path}:${outline.key}`;
    this.qualifiedName = `${moduleName}.${outline.key}`;
    this.place = summary.placeAt(outline.line);
  }

  get keywords(): ClassInfo['keywords'] {
    return this.summary.headerOf(this.outline).keywords;
  }

  get decorators(): ClassInfo['decorators'] {
    return this.summary.headerOf(this.outline).decorators;
  }

  get members(): ClassInfo['members'] {
    return this.summary.membersOf(this.outline);
  }

  /** For the record of answers. The module's digest stands for the body, read or not. */
  toJSON(): unknown {
    return [this.id, this.qualifiedName, this.bases, this.summary.digest];
  }
}
