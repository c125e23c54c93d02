import { posix } from 'node:path';
import type { Checkout } from '../files/checkout.js';
import { isDevelopmentName, isPublished } from './declaration.js';
import { readFolder, type FolderFacts } from './folder.js';
import { choosePython, type PythonChoice } from './python/choose.js';

/** What holds in a folder, from its own files and those of the folders around it. */
export interface Project
  extends Omit<FolderFacts, 'isProject' | 'isPackage' | 'pythons'>, PythonChoice {
  /** The nearest folder that declares a version. */
  folder: string;
}

/** The projects of a repository, read once each. Folders of one project share one object. */
export class ProjectTree {
  private readonly byFolder = new Map<string, Project>();

  constructor(private readonly checkout: Checkout) {}

  at(folder: string): Project {
    const known = this.byFolder.get(folder);
    if (known) return known;
    const outer =
      folder === '.' ? { folder, requirements: [], pins: [] } : this.at(posix.dirname(folder));
    const project = nest(outer, readFolder(this.checkout, folder), folder);
    this.byFolder.set(folder, project);
    return project;
  }
}

function nest(outer: Project, own: FolderFacts, folder: string): Project {
  const isHelperFolder = /^(requirements|reqs)$/i.test(posix.basename(folder)) && !own.isProject;
  const { python, ceiling } = choosePython(outer, own.pythons);
  const declares =
    own.isProject || python !== outer.python || own.requirements.length + own.pins.length > 0;
  const isSilent = !declares && ceiling === outer.ceiling && own.lineLength === undefined;
  if (isHelperFolder || isSilent) return outer;

  const declared = new Set(own.requirements.map(({ name }) => name));
  // A library's tests, docs and packages keep its promises, whatever they pin. An example need not.
  const isPartOfOuter = own.isPackage || isDevelopmentName(posix.basename(folder));
  const inherited = own.isProject
    ? []
    : outer.requirements.filter(
        (each) => !declared.has(each.name) || (isPartOfOuter && isPublished(each)),
      );
  // A workspace has one lock, at its top, for the libraries that its members name.
  const workspacePins = outer.pins.filter(({ name }) => !own.isProject || declared.has(name));
  return {
    folder: declares ? folder : outer.folder,
    python,
    ceiling,
    requirements: [...own.requirements, ...inherited],
    pins: own.pins.length > 0 ? own.pins : workspacePins,
    lineLength: own.lineLength ?? outer.lineLength,
  };
}
