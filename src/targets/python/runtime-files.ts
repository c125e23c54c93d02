import { at, stringsOf } from '../../files/toml.js';
import { lowerBound } from '../versions.js';
import { isSideJob, mentions, type Mention } from './mention.js';
import { interpreterVersion } from './names.js';
import { parseYaml } from './yaml.js';

/** `.python-version` and `runtime.txt`. */
export function readInterpreterList(text: string, file: string): Mention[] {
  const names = text.replace(/#.*/g, '').split(/[\s"']+/);
  return mentions(names.map(interpreterVersion), file);
}

/** Conda writes `python=3.9`, `python 3.9.*`, `conda-forge::python>=3.9` or `python=3.9.2=h12_0`. */
export function readCondaFile(text: string, file: string): Mention[] {
  const versions = stringsOf(at(parseYaml(text, file), 'dependencies')).map((spec) => {
    const range = /^(?:[\w./-]+::)?python(?=[\s=<>~])(.*)/i.exec(spec.slice(0, 200))?.[1] ?? '';
    // With only an upper bound, Conda takes the newest below it.
    const [, isInclusive, minor] = /^\s*<(=?)\s*3\.(\d+)(?:\.0\w*)?\s*$/.exec(range) ?? [];
    if (minor) return `3.${Number(minor) - (isInclusive ? 0 : 1)}`;
    return interpreterVersion(lowerBound(range.replace(/(?<=[\d*])[= ]\w.*/, '')) ?? '');
  });
  return mentions(versions, file, isSideJob(file.slice(file.lastIndexOf('/') + 1)));
}
