/** The examples on a rewrite's page. docs/architecture.md gives the format. */

export interface PageExample {
  /** The line of the page on which its fence opens. */
  line: number;
  before: string;
  after: string;
  outcome: 'changed' | 'unsafe' | 'unchanged' | 'manual';
  /** Whether to run it before and after, and compare what it prints. */
  isRun: boolean;
  python?: string;
  path?: string;
  /** Other rewrites to turn on. */
  with: string[];
  libraries: Record<string, string>;
}

export function examplesOn(page: string): PageExample[] {
  return [...page.matchAll(/^```(diff|python)([^\n]*)\n(.*?)^```$/gms)].map((fence) => {
    const [, language, info = '', body = ''] = fence;
    const words = info.trim().split(/\s+/);
    const settings = words
      .filter((word) => word.includes('='))
      .map((word) => word.split('=') as [string, string]);
    const { python, path, with: others, ...libraries } = Object.fromEntries(settings);
    const side = (without: string): string =>
      language === 'diff'
        ? body
            .split(/^/m)
            .filter((line) => !line.startsWith(without))
            .map((line) => line.replace(/^[-+ ]/, ''))
            .join('')
        : body;
    const outcomes =
      language === 'diff' ? (['unsafe', 'changed'] as const) : (['manual', 'unchanged'] as const);
    return {
      line: page.slice(0, fence.index).split('\n').length,
      before: side('+'),
      after: side('-'),
      outcome: words.includes(outcomes[0]) ? outcomes[0] : outcomes[1],
      isRun: words.includes('run'),
      python,
      path,
      with: others?.split(',') ?? [],
      libraries,
    };
  });
}
