/** Reads one setting of a model in any file, however it is given. */
import {
  findMember,
  memberOf,
  type ClassInfo,
  type Expression,
  type Place,
  type PythonFile,
} from '../../../src/engine/api/index.js';

export interface GivenSetting {
  place: Place;
  /** Absent where the config is computed, and so may hold anything. */
  value?: Expression;
}

function isSpelledOut({ name, isCall, positional, keywords }: Expression): boolean {
  const isDict = name
    ? isCall && /(^dict|ConfigDict)$/.test(name)
    : Object.keys(keywords).length > 0;
  return isDict && positional.length === 0 && !keywords['**'];
}

/** What the class itself says, as a class keyword, in `model_config` or in `Config`. */
export function givenSetting(
  model: ClassInfo,
  key: string,
  file: PythonFile,
): GivenSetting | undefined {
  if (model.keywords[key]) return { place: model.place, value: model.keywords[key] };
  const config = memberOf(model, 'model_config');
  if (config?.value) {
    const { place, value } = config;
    if (value.keywords[key]) return { place, value: value.keywords[key] };
    return isSpelledOut(value) ? undefined : { place };
  }
  const inner = memberOf(model, 'Config');
  if (!inner) return undefined;
  const { definitions, hasUnknownBase } = file.repository.lineageOf(`${model.id}.Config`);
  return findMember(definitions, key) ?? (hasUnknownBase ? { place: inner.place } : undefined);
}
