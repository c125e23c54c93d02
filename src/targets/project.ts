import { posix } from 'node:path';
import type { Checkout } from '../files/checkout.js';
import { readFolder, type FolderFacts } from './folder.js';

/** What holds in a folder, from its own files and those of the folders around it. */
export interface Project extends Omit<FolderFacts, 'isProject'> {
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
  const declares =
    own.isProject || own.python !== undefined || own.requirements.length + own.pins.length > 0;
  if (isHelperFolder || (!declares && own.lineLength === undefined)) return outer;

  const declared = new Set(own.requirements.map(({ name }) => name));
  const inherited = own.isProject
    ? []
    : outer.requirements.filter(({ name }) => !declared.has(name));
  // A workspace has one lock, at its top, for the libraries that its members name.
  const workspacePins = outer.pins.filter(({ name }) => !own.isProject || declared.has(name));
  return {
    folder: declares ? folder : outer.folder,
    python: own.python ?? outer.python,
    requirements: [...own.requirements, ...inherited],
    pins: own.pins.length > 0 ? own.pins : workspacePins,
    lineLength: own.lineLength ?? outer.lineLength,
  };
}
