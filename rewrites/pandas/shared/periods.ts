/** Whether a table may be indexed by periods, whose frequencies kept their names. */
import {
  argumentsOf,
  describePlace,
  rootOf,
  type Node,
  type PythonFile,
  type WordUse,
} from '../../../src/engine/api/index.js';
import { kindOf, originsOf } from './values.js';

const PERIOD_WORDS = ['to_period', 'period_range', 'Period', 'PeriodIndex', 'PeriodDtype'];
/** These cannot give periods. */
const TIMESTAMP_SOURCE = /^pandas\.(read_(csv|table|fwf|excel|sql\w*|json)|b?date_range)$/;
/** These may bring in an index from anywhere. */
const OPAQUE_STEP = /^pandas\.(concat|read_\w+|.*\.(apply|reindex|set_axis))$/;

function isBuiltOnDates(table: Node, file: PythonFile): boolean {
  const root = rootOf(table);
  const made = file.valueOf(root) ?? root.ancestor('call');
  return (
    made !== undefined &&
    file.refersTo(made.get('function'), 'pandas.DataFrame', 'pandas.Series') &&
    kindOf(argumentsOf(made).value('index', 1), file) === 'DatetimeIndex'
  );
}

function startsWithTimestamps(table: Node, file: PythonFile): boolean {
  const origins = originsOf(table, file);
  const steps = origins.filter((origin) => !TIMESTAMP_SOURCE.test(origin));
  return (
    file.types
      .possibleTypesOf(table)
      .every(({ kind, isDeclared }) => kind === 'instance' && !isDeclared) &&
    !steps.some((step) => OPAQUE_STEP.test(step)) &&
    (steps.length < origins.length || isBuiltOnDates(table, file))
  );
}

/** Periods count in this module, in those that it imports, and in those that the table came through. */
function makerOfPeriods(table: Node, file: PythonFile): WordUse | undefined {
  const { repository, scopes, path } = file;
  const makers = [
    ...PERIOD_WORDS.flatMap((word) => repository.usesOf({ word, kinds: ['name', 'member'] })),
    ...repository
      .usesOf({ word: 'period', kinds: ['string'] })
      .filter(({ name }) => name.startsWith('period[')),
  ];
  if (makers.length === 0) return undefined;
  const imported = [
    ...scopes.imports.map((binding) => binding.imported.qualified),
    ...scopes.starImports.map(({ module }) => module),
  ].map((name) => repository.definitionOf(name).name);
  const ids = [`${path}:`, ...imported, ...originsOf(table, file)];
  return makers.find(({ place }) => ids.some((id) => id.startsWith(`${place.path}:`)));
}

/** `spelling` is the frequency as periods take it. */
export function riskOfPeriods(
  table: Node | undefined,
  spelling: string,
  file: PythonFile,
): string | undefined {
  const risk = `An index of periods takes "${spelling}"`;
  if (!table || !startsWithTimestamps(table, file)) return `${risk}.`;
  const maker = makerOfPeriods(table, file);
  return maker && `${risk}, and ${describePlace(maker.place)} makes periods.`;
}
