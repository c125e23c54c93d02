import {
  defineRewrite,
  isEffectFree,
  manual,
  removeElement,
  safe,
  safeUnless,
  type Arguments,
  type Finding,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { renameKeyword } from './shared/keywords.js';
import { onCall } from './shared/visitors.js';

const READERS = ['read_csv', 'read_table'];
const BAD_LINES = ['error_bad_lines', 'warn_bad_lines'];

function badLines(args: Arguments, file: PythonFile): Finding | undefined {
  const given = BAD_LINES.flatMap((name) => args.keywords.get(name) ?? []);
  const [first, ...others] = given;
  if (!first || !file.supports({ pandas: '1.3' })) return undefined;
  const isPlain = given.every((argument) => argument.get('value')?.is('true', 'false'));
  if (!isPlain || args.keywords.has('on_bad_lines'))
    return {
      ...manual('Pass `on_bad_lines` alone, as "error", "warn" or "skip".'),
      at: first,
      gone: '2.0',
    };
  const isOff = (name: string): boolean => args.value(name)?.is('false') ?? false;
  const tolerance = isOff('warn_bad_lines') ? 'skip' : 'warn';
  const edits = isOff('error_bad_lines')
    ? [
        ...renameKeyword(first, 'on_bad_lines', file.literal(tolerance)),
        ...others.map(removeElement),
      ]
    : given.map(removeElement);
  const risk =
    args.hasSplat &&
    others.length === 0 &&
    'The other of the two options may be among the unpacked arguments.';
  return { ...safeUnless(risk, ...edits), at: first, gone: '2.0' };
}

function whitespace(args: Arguments, file: PythonFile): Finding | undefined {
  const argument = args.keywords.get('delim_whitespace');
  if (!argument) return undefined;
  const value = argument.get('value');
  if (value?.is('false')) return safe(removeElement(argument));
  if (!value?.is('true') || args.value('sep', 1) || args.value('delimiter'))
    return manual('To split at whitespace, pass `sep=r"\\s+"` and no other separator.');
  return safeUnless(
    args.hasSplat && 'A separator may be among the unpacked arguments.',
    ...renameKeyword(argument, 'sep', `r${file.quote}\\s+${file.quote}`),
  );
}

function inference(args: Arguments, file: PythonFile): Finding | undefined {
  const argument = args.keywords.get('infer_datetime_format');
  if (!argument || !file.supports({ pandas: '2.0' })) return undefined;
  return safeUnless(
    !isEffectFree(argument) && 'Its value would no longer be computed.',
    removeElement(argument),
  );
}

export default defineRewrite({
  id: 'pandas-parsing',
  why: 'These options for reading text have been replaced.',
  requires: { pandas: '0.21' },
  gone: '3.0',
  visitors: () => [
    ...BAD_LINES.map((word) =>
      onCall(
        READERS,
        (args, file) =>
          BAD_LINES.find((name) => args.keywords.has(name)) === word
            ? badLines(args, file)
            : undefined,
        [word],
      ),
    ),
    onCall(READERS, whitespace, ['delim_whitespace']),
    onCall([...READERS, 'read_fwf', 'to_datetime'], inference, ['infer_datetime_format']),
  ],
});
