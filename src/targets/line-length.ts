import { parseIni } from '../files/ini.js';
import { at } from '../files/toml.js';

type Read = (name: string) => string | undefined;

/** A formatter's length comes before a linter's, since the formatter would wrap what is past it. */
export function lineLengthOf(
  pyproject: unknown,
  ruffToml: unknown,
  read: Read,
): number | undefined {
  const tool = (...path: string[]): unknown => at(pyproject, 'tool', ...path);
  const inis = ['.flake8', 'setup.cfg', 'tox.ini', '.pycodestyle', '.pylintrc', 'pylintrc'].map(
    (name) => parseIni(read(name) ?? ''),
  );
  const candidates = [
    tool('black', 'line-length'),
    tool('black', 'line_length'),
    at(ruffToml, 'line-length'),
    tool('ruff', 'line-length'),
    tool('flake8', 'max-line-length'),
    ...['flake8', 'pycodestyle', 'pep8', 'format', 'pylint.format', 'pylint'].flatMap((section) =>
      inis.map((ini) => ini.get(section)?.get('max_line_length')?.[0]),
    ),
    ...['format', 'FORMAT', 'main', 'MAIN'].map((table) =>
      tool('pylint', table, 'max-line-length'),
    ),
    tool('pylint', 'max-line-length'),
  ];
  return candidates.map(Number).find((length) => Number.isInteger(length) && length > 0);
}
