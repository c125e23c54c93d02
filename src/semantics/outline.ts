/** What the text alone shows of where a name cannot be bound. It spares most visits to the tree. */
import { headOf, indentOf } from '../syntax/logical-line.js';
import { firstEndingAfter } from '../syntax/range.js';
import type { Source } from '../syntax/source.js';

const BINDING_KEYWORD = /\b(?:def|class|type|import|for|as|lambda|del|global|nonlocal|case)\b/;

interface LineFacts {
  /** Where its first keyword that binds names starts. */
  firstKeyword: number;
  lastEquals: number;
}

/** A `def` or a `class`, or the module. */
interface Owner {
  start: number;
  indent: number;
  outer?: Owner;
}

export class Outline {
  private readonly facts = new Map<number, LineFacts>();
  private cachedOwners?: Int32Array;

  constructor(private readonly source: Source) {}

  /** False for a word that is surely only read, be it a name or an attribute. */
  mayBeStored(start: number, word: string): boolean {
    const end = start + word.length;
    const { text } = this.source;
    const { firstKeyword, lastEquals } = this.factsAt(start);
    const next = text[end];
    if (next === '(' || next === '[' || next === '.') {
      const before =
        firstKeyword < start ? text.slice(Math.max(firstKeyword, start - 2000), start) : '';
      return next === '.'
        ? before.includes('import')
        : /\b(def|class|type)[\s\\]+$/.test(before.slice(-80));
    }
    return (
      firstKeyword < start || lastEquals >= end || /^[\s\\)]*:/.test(text.slice(end, end + 80))
    );
  }

  /** The start of the innermost `def` or `class` under whose header the position lies, or -1. */
  ownerAt(position: number): number {
    return (this.cachedOwners ??= this.owners())[this.lineIndexAt(position)] ?? -1;
  }

  private lineIndexAt(position: number): number {
    return firstEndingAfter(this.source.lexed.logicalLines, position);
  }

  private factsAt(position: number): LineFacts {
    const line = this.source.logicalLineAt(position);
    let facts = this.facts.get(line.start);
    if (!facts) {
      const text = this.source.slice(line);
      facts = {
        firstKeyword: line.start + (BINDING_KEYWORD.exec(text)?.index ?? Infinity),
        lastEquals: line.start + text.lastIndexOf('='),
      };
      this.facts.set(line.start, facts);
    }
    return facts;
  }

  private owners(): Int32Array {
    const { text, lexed } = this.source;
    const owners = new Int32Array(lexed.logicalLines.length);
    let owner: Owner = { start: -1, indent: -1 };
    lexed.logicalLines.forEach((line, index) => {
      const indent = indentOf(text, line);
      while (owner.outer && owner.indent >= indent) owner = owner.outer;
      owners[index] = owner.start;
      const keyword = headOf(text, line)?.keyword;
      if (keyword === 'def' || keyword === 'class')
        owner = { start: line.start, indent, outer: owner };
    });
    return owners;
  }
}
