/** Finds the code that needs a model's `Config` class by its name. */
import {
  type Place,
  type PythonFile,
  type ValueType,
  type WordUse,
  findMember,
} from '../../../src/engine/api/index.js';
import { relativesOf } from './models.js';

export interface Reader {
  place: Place;
  /** Otherwise it reads the `Config` of a value whose class is unknown. */
  isCertain: boolean;
}

const LOOKS_UP = /\b(getattr|hasattr|attrgetter)$/;

function readerAt(use: WordUse, model: ValueType, file: PythonFile): Reader | undefined {
  const { repository } = file;
  const { place, owner = '', next, action } = use;
  const isName = /^[\w.]+$/.test(owner);
  const holder = isName ? repository.definitionOf(`${place.path}:${owner}`) : undefined;
  if (holder?.kind === 'class') {
    const found = findMember(repository.lineageOf(holder.name).definitions, 'Config');
    const own = findMember(model.definitions, 'Config');
    const isOwn = found?.place.path === own?.place.path && found?.place.line === own?.place.line;
    return isOwn ? { place, isCertain: true } : undefined;
  }
  if (holder?.kind === 'module' || holder?.kind === 'external' || action === 'call')
    return undefined;
  const settings = repository.lineageOf(`${model.name}.Config`).definitions;
  if (next && action === 'read' && !next.startsWith('__') && !findMember(settings, next))
    return undefined;
  const isOnSelf = /^(self|cls)(\.__class__)?$/.test(owner);
  return isOnSelf && !relativesOf(model, file).some((info) => info.place.path === place.path)
    ? undefined
    : { place, isCertain: false };
}

/** A certain reader if there is one, or else a possible one. */
export function readerOfConfig(model: ValueType, file: PythonFile): Reader | undefined {
  const { repository } = file;
  const readers = repository
    .usesOf({ word: 'Config', kinds: ['member'] })
    .flatMap((use) => readerAt(use, model, file) ?? []);
  const reader = readers.find(({ isCertain }) => isCertain) ?? readers[0];
  if (reader) return reader;
  const lookUp = repository
    .usesOf({
      word: 'Config',
      kinds: ['string'],
      names: ['Config'],
      alongside: ['getattr', 'hasattr', 'attrgetter'],
    })
    .find(({ passedTo = '' }) => LOOKS_UP.test(passedTo));
  return lookUp && { place: lookUp.place, isCertain: false };
}
