import { ConfigError } from '../../files/config-error.js';
import { parseIni } from '../../files/ini.js';
import { at, entriesOf, stringsOf, valuesOf } from '../../files/toml.js';
import { isSideJob, mentions, type Mention } from './mention.js';
import { interpreterVersion } from './names.js';

const MAX_NAMES = 20_000;
const LONGEST_NAME = 1000;

/** `tox.ini`, and the same sections in `setup.cfg`. */
export function readToxIni(text: string, file: string): Mention[] {
  const ini = parseIni(text);
  const core = ini.get('tox') ?? ini.get('tox:tox');
  const listed = core?.get('envlist') ?? core?.get('env_list') ?? [];
  const sections = [...ini].filter(([name]) => name === 'testenv' || name.startsWith('testenv:'));
  return [
    ...environments(listed.join(','), `${file} (envlist)`),
    ...sections.flatMap(([name, keys]) => [
      ...environments(name.slice('testenv:'.length), `${file} (testenv)`).map(asIncidental),
      // A line such as `docs: python3.12` holds for some environments only.
      ...(keys.get('basepython') ?? keys.get('base_python') ?? []).flatMap((line) =>
        basePythons(
          line.split(':').at(-1)?.split(','),
          file,
          name !== 'testenv' || line.includes(':'),
        ),
      ),
    ]),
  ];
}

/** The whole of `tox.toml`, or `[tool.tox]`. */
export function readToxTable(table: unknown, file: string): Mention[] {
  const listed = valuesOf(at(table, 'env_list') ?? at(table, 'envlist')).flatMap((entry) => {
    const product = at(entry, 'product');
    return product ? valuesOf(product).flatMap(factorsOf) : factorsOf(entry);
  });
  return [
    ...stringsOf(at(table, 'legacy_tox_ini')).flatMap((text) => readToxIni(text, file)),
    ...environments(listed.join(','), `${file} (env_list)`),
    ...basePythons(at(table, 'env_run_base', 'base_python'), file, false),
    ...entriesOf(at(table, 'env')).flatMap(([name, keys]) => [
      ...environments(name, `${file} (env)`).map(asIncidental),
      ...basePythons(at(keys, 'base_python'), file, true),
    ]),
  ];
}

/** Names, or the first of a range such as `{ prefix = "py3", start = 9 }`. */
function factorsOf(entry: unknown): string[] {
  const start = at(entry, 'start');
  return typeof start === 'number'
    ? stringsOf(at(entry, 'prefix')).map((prefix) => prefix + start)
    : stringsOf(entry);
}

function basePythons(names: unknown, file: string, isIncidental: boolean): Mention[] {
  const versions = stringsOf(names).map((name) =>
    interpreterVersion(name.trim().split('/').at(-1) ?? ''),
  );
  return mentions(versions, `${file} (base_python)`, isIncidental);
}

function asIncidental(mention: Mention): Mention {
  return { ...mention, isIncidental: true };
}

function environments(list: string, source: string): Mention[] {
  return expand(list, source).flatMap((name) => {
    // Further on, a bare number is a library's version, as in `py39-django-3.2`.
    const factors = name.split('-').filter((factor, index) => index === 0 || /^\D/.test(factor));
    return mentions(factors.map(interpreterVersion), source, isSideJob(name));
  });
}

/** Spells out `py{38,39}-django{32,42}`. Of a range such as `py3{9-13}`, only the oldest matters. */
function expand(list: string, file: string): string[] {
  const names: string[] = list.replace(/\s/g, '').match(/(?:\{[^{}]*\}|[^,{}])+/g) ?? [];
  const plain: string[] = [];
  for (const name of names) {
    if (names.length > MAX_NAMES || name.length > LONGEST_NAME)
      throw new ConfigError({ file, cause: 'names too many environments' });
    const group = /\{([^{}]*)\}/.exec(name);
    if (!group) plain.push(name);
    for (const choice of group?.[1]?.split(',') ?? [])
      names.push(name.replace(group?.[0] ?? '', () => /^(\d+)-\d*$/.exec(choice)?.[1] ?? choice));
  }
  return plain;
}
