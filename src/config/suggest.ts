import { closest, distance } from 'fastest-levenshtein';

/** "Did you mean ...?" when one of the known words is close to the typed one. */
export function didYouMean(typed: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const word = typed.slice(0, 100).toLowerCase().replaceAll('_', '-');
  const nearest = closest(word, known);
  const match =
    distance(word, nearest) <= Math.max(2, word.length / 3)
      ? nearest
      : known.find((name) => word.length > 3 && (name.includes(word) || word.startsWith(name)));
  return match && `Did you mean "${match}"?`;
}
