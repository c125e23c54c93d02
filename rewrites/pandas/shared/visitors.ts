import {
  argumentsOf,
  callOf,
  memberVisitor,
  type Arguments,
  type Finding,
  type Member,
  type PythonFile,
  type Visitor,
} from '../../../src/engine/api/index.js';
import { classesOf, kindOf, returns, TABLES, type Kind } from './values.js';

const LOOK_ALIKES = ['pyspark', 'databricks', 'dask', 'polars', 'modin', 'cudf', 'vaex', 'xarray'];

/** Looks at `value.name` for values of these kinds. `needs` are words that the file must have. */
export function onMember(
  names: readonly string[],
  kinds: readonly Kind[],
  check: (member: Member, file: PythonFile) => Finding | undefined,
  needs: readonly string[] = [],
): Visitor {
  const spec = { names, classes: classesOf(kinds), returns, lookAlikes: LOOK_ALIKES };
  return memberVisitor({ ...spec, needs: ['pandas', ...needs] }, (member, file) => {
    const finding = check(member, file);
    const kind = finding && kindOf(member.receiver, file);
    const mayBeWanted = kind === 'NDFrame' && kinds.some((wanted) => TABLES.includes(wanted));
    return !kind || kinds.includes(kind) || mayBeWanted ? finding : undefined;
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
