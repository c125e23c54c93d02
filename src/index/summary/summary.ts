import type { Place } from '../../semantics/repository.js';
import type { Source } from '../../syntax/source.js';
import { importsIn, type ImportRecord } from './imports.js';
import { outlineOf, type ModuleOutline } from './outline.js';

/** What the index knows of one module. Each part is read from the tokens when a question first needs it. */
export class ModuleSummary {
  private cachedImports?: ImportRecord[];
  private cachedMeanings?: Map<string, string>;
  private cachedOutline?: ModuleOutline;

  /** `firstLine` is where the code starts in its file, for code in a string. */
  constructor(
    readonly path: string,
    private readonly load: () => Source,
    private readonly firstLine = 1,
  ) {}

  get source(): Source {
    return this.load();
  }

  // A copy holds no slice of the text, so the text can be freed.
  get imports(): readonly ImportRecord[] {
    return (this.cachedImports ??= structuredClone(importsIn(this.source)));
  }

  get outline(): ModuleOutline {
    return (this.cachedOutline ??= structuredClone(outlineOf(this.source, this)));
  }

  get starImports(): ImportRecord[] {
    return this.imports.filter(({ name }) => name === '*');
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
}
