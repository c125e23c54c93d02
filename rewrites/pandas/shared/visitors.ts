import {
  argumentsOf,
  callOf,
  memberVisitor,
  type Arguments,
  type Finding,
  type Member,
  type Node,
  type PythonFile,
  type Visitor,
} from '../../../src/engine/api/index.js';
import { classesOf, kindOf, RARE_MEMBERS, TABLES, type Kind } from './values.js';

const LOOK_ALIKES = ['pyspark', 'databricks', 'dask', 'polars', 'modin', 'cudf', 'vaex', 'xarray'];

const ACCESSORS = ['dataframe', 'series', 'index'].map((kind) => `register_${kind}_accessor`);

export function namesPandas(file: PythonFile): boolean {
  return file.source.lexed.words.has('pandas');
}

/** Unlike the engine's default, `self` alone is no reason to suspect a table. */
function isTelling(value: Node, file: PythonFile): boolean {
  const member = value.parent?.get('attribute')?.text ?? '';
  return (
    namesPandas(file) ||
    (file.libraries.isTelling('pandas', member) &&
      file.repository.importerOf('pandas') !== undefined)
  );
}

/** `table.geo` looks like a column, but the repository may register an accessor of that name. */
function isOwnAccessor(value: Node, { repository }: PythonFile): boolean {
  const name = value.get('attribute')?.text;
  return (
    name !== undefined &&
    ACCESSORS.some((word) =>
      repository.usesOf({ word, actions: ['call'] }).some(({ key }) => key === name),
    )
  );
}

/** Looks at `value.name` for values of these kinds. `needs` are words that the file must have. */
export function onMember(
  names: readonly string[],
  kinds: readonly Kind[],
  check: (member: Member, file: PythonFile) => Finding | undefined,
  needs: readonly string[] = [],
): Visitor {
  const spec = { names, classes: classesOf(kinds), lookAlikes: LOOK_ALIKES, isTelling, needs };
  const reaches = names.every((name) => RARE_MEMBERS.includes(name)) ? undefined : ['pandas'];
  return memberVisitor({ ...spec, reaches }, (member, file) => {
    const finding = check(member, file);
    const kind = finding && kindOf(member.receiver, file);
    if (!kind) return finding;
    const mayBeWanted = kind === 'NDFrame' && kinds.some((wanted) => TABLES.includes(wanted));
    return (kinds.includes(kind) || mayBeWanted) && !isOwnAccessor(member.receiver, file)
      ? finding
      : undefined;
  });
}

/** Looks at calls of functions such as `read_csv`. */
export function onCall(
  names: readonly string[],
  check: (
    args: Arguments,
    file: PythonFile,
    name: string,
  ) => Finding | readonly Finding[] | undefined,
  needs: readonly string[] = [],
): Visitor {
  return {
    looksAt: { names: names.map((name) => `pandas.${name}`), needs },
    check(node, file) {
      const call = callOf(node);
      const name = file.qualifiedName(node)?.slice('pandas.'.length) ?? '';
      return call && check(argumentsOf(call), file, name);
    },
  };
}
