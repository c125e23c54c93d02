/** What a star import from one of the repository's own modules may bring, found by text search alone. */
import type { Sources } from '../files/sources.js';
import type { Starred } from '../semantics/names.js';
import { isStandardModule } from '../semantics/standard-names.js';
import { importsIn, meaningsOf, searchableText, type ImportStatement } from './statements.js';

const BINDS_UNSEEN = /\b(?:globals|locals|vars|exec)\(|\bsys\.modules\b|\b__getattr__\((?!self)/;
/** Stretches of text in which each bare word may be a target. */
const BINDERS = [
  /^.*(?<![=!<>])=(?!=)/gm,
  /^def \w+|\b(?:def|class|as)[ \t]+\w+(?!\w|\((?:self|cls)\b)/gm,
  /^[ \t]*(?:for|global|case)\b.*|\bas[ \t]*[([].*/gm,
  // A list of targets may go on in the next line.
  /^[\w \t(,]{1,500},[ \\]{0,2}$/gm,
];
const BARE_WORD = /(?<![\w.])\w+(?![\w(.[])/g;

interface Offer {
  /** As in `Starred`. */
  names: Map<string, string>;
  stars: string[];
}

function offerOf(text: string): Offer | undefined {
  if (BINDS_UNSEEN.test(text)) return undefined;
  const imports = importsIn(text);
  const names: Offer['names'] = new Map();
  for (const statement of imports) {
    for (const [name, meaning] of meaningsOf([statement])) {
      // A relative name means something else in each file.
      const isPlain = !meaning.startsWith('.') && (names.get(name) ?? meaning) === meaning;
      names.set(name, isPlain ? meaning : '');
    }
  }
  const code = text.replace(/^[ \t]*(?:#.*|(?:from [\w.]+ )?import [\w., ]+)$/gm, '');
  for (const binder of BINDERS.flatMap((pattern) => code.match(pattern) ?? []))
    for (const name of binder.match(BARE_WORD) ?? []) names.set(name, '');
  return { names, stars: starsAmong(imports) };
}

function starsAmong(imports: readonly ImportStatement[]): string[] {
  return imports.flatMap(({ from, names }) =>
    from && names.some(({ name }) => name === '*') ? from : [],
  );
}

export class StarImports {
  private readonly offers = new Map<string, Offer | undefined>();

  constructor(private readonly sources: Sources) {}

  /** A module is left out when it, or one behind it, cannot be seen through. */
  async of(path: string, content: Buffer): Promise<Starred | undefined> {
    if (!content.includes('import *')) return undefined;
    const starred: [string, Starred[string]][] = [];
    for (const module of starsAmong(importsIn(searchableText(path, content)))) {
      const offers =
        !isStandardModule(module) && (await this.offersBehind(module, path, new Set()));
      if (offers) starred.push([module, offers.flatMap((offer) => [...offer.names])]);
    }
    return Object.fromEntries(starred);
  }

  private async offersBehind(
    module: string,
    importer: string,
    seen: Set<string>,
  ): Promise<Offer[] | undefined> {
    const files = (await this.sources.modules()).resolve(module, importer);
    if (files.length === 0) return undefined;
    const offers = [];
    for (const file of files) {
      if (seen.has(file)) continue;
      seen.add(file);
      const offer = this.offerIn(file);
      if (!offer) return undefined;
      offers.push(offer);
      for (const star of offer.stars) {
        const behind = await this.offersBehind(star, file, seen);
        if (!behind) return undefined;
        offers.push(...behind);
      }
    }
    return offers;
  }

  private offerIn(path: string): Offer | undefined {
    if (!this.offers.has(path)) {
      const content = this.sources.read(path);
      const offer = typeof content === 'string' ? undefined : offerOf(content.toString());
      for (const name of this.sources.submodulesOf(path)) offer?.names.set(name, '');
      this.offers.set(path, offer);
    }
    return this.offers.get(path);
  }
}
