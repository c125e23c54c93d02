/** A span of text in UTF-16 units, end excluded. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The index of the first item that passes, in a list where all that fail come first. */
export function firstWhere<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The commonest use of `firstWhere`, without the cost of a callback. */
export function firstEndingAfter(ranges: readonly Range[], position: number): number {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ranges[middle] as Range).end > position) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Of sorted, disjoint ranges, the one that holds the position. */
export function rangeAt<T extends Range>(ranges: readonly T[], position: number): T | undefined {
  const range = ranges[firstEndingAfter(ranges, position)];
  return range && range.start <= position ? range : undefined;
}

/** Of sorted, disjoint ranges, those that start inside `within`. */
export function rangesIn<T extends Range>(ranges: readonly T[], within: Range): T[] {
  return ranges.slice(
    firstWhere(ranges, ({ start }) => start >= within.start),
    firstWhere(ranges, ({ start }) => start >= within.end),
  );
}

export function spanOf(ranges: readonly Range[]): Range {
  let start = Infinity;
  let end = -Infinity;
  for (const range of ranges) {
    start = Math.min(start, range.start);
    end = Math.max(end, range.end);
  }
  return { start, end };
}
