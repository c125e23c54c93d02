/** Runs the inference in a module other than the one that is being cleaned. */
import { Libraries, type Family, type ReturnTable } from '../semantics/family.js';
import { Names } from '../semantics/names.js';
import { splitId } from '../semantics/repository.js';
import { Scopes } from '../semantics/scopes.js';
import { signatureOf } from '../semantics/types/functions.js';
import { Types } from '../semantics/types/inference.js';
import { storedValues } from '../semantics/types/stores.js';
import {
  UNKNOWN,
  UNKNOWN_SIGNATURE,
  union,
  type Signature,
  type Value,
} from '../semantics/types/value.js';
import type { Source } from '../syntax/source.js';
import { remembered, type RecursiveMemo } from './memo.js';
import { ModuleView } from './module-view.js';
import type { Ask } from './questions.js';
import type { Summaries } from './summary/summaries.js';

export class ModuleTypes {
  private readonly libraries = new Map<string, Libraries>();
  private readonly scopes = new WeakMap<Source, Scopes>();

  constructor(
    private readonly summaries: Summaries,
    private readonly families: readonly Family[],
    private readonly memo: RecursiveMemo,
    private readonly ask: Ask,
  ) {}

  /** What a module-level name holds, or with `member`, what a class stores under that name. */
  valuesOf(returns: ReturnTable, id: string, member: string): Value[] {
    return this.infer(returns, id, `values ${member}`, UNKNOWN, (types, name) => {
      if (member) return types.definitionOfClass(id) ? types.storedIn(id, member) : UNKNOWN;
      const { scopes } = types;
      return storedValues(types, scopes.bindingsIn(scopes.source.root, name));
    });
  }

  /** The id holds the function's name, or the position of its `def`. */
  signatureOf(returns: ReturnTable, id: string): Signature {
    return this.infer(returns, id, 'signature', UNKNOWN_SIGNATURE, (types, name) => {
      const { scopes } = types;
      const { source } = scopes;
      const [, position] = name.split('@');
      const definitions = position
        ? [source.nodeAt(Number(position)).parent]
        : scopes.bindingsIn(source.root, name).map(({ value }) => value);
      const signatures = definitions.map((each) =>
        each?.is('function_definition') ? signatureOf(types, each) : UNKNOWN_SIGNATURE,
      );
      const [first = UNKNOWN_SIGNATURE] = signatures;
      return signatures.length > 1
        ? { ...first, result: union(...signatures.map(({ result }) => result)), variables: [] }
        : first;
    });
  }

  private infer<T>(
    returns: ReturnTable,
    id: string,
    question: string,
    unknown: T,
    compute: (types: Types, name: string) => T,
  ): T {
    const table = JSON.stringify(returns);
    return this.memo.get(`${question} ${id} ${table}`, unknown, () => {
      const { path, name } = splitId(id);
      const summary = this.summaries.of(path);
      const { source } = summary;
      if (source.fault) return unknown;
      const scopes = this.scopes.get(source) ?? new Scopes(source);
      this.scopes.set(source, scopes);
      const view = new ModuleView(summary, this.ask, returns);
      const libraries = remembered(
        this.libraries,
        table,
        () => new Libraries(this.families, returns),
      );
      // A new inference for each question, so that no answer depends on an earlier one.
      return this.summaries.detached(
        compute(new Types(scopes, new Names(scopes, view), view, libraries, 'indexed'), name),
      );
    });
  }
}
