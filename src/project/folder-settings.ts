import { posix } from 'node:path';
import type { ConfigTree, ConfiguredRule, FolderConfig } from '../config/folder-config.js';
import { didYouMean } from '../config/suggest.js';
import { knownNames, NAME_LISTS, unknownName, validate } from '../config/validate.js';
import type { RewriteSummary } from '../engine/catalogue.js';
import { CUSTOM_FAMILY } from '../engine/catalogue.js';
import type { ChangeKey } from '../engine/record/result.js';
import type { Checkout } from '../files/checkout.js';
import { ConfigError } from '../files/config-error.js';
import type { Rule } from '../rules/rule.js';
import { libraryVersions } from '../targets/libraries.js';
import { ProjectTree, type Project } from '../targets/project.js';
import { ASSUMED_PYTHON } from '../targets/python/choose.js';
import type { ProjectTargets, TargetVersion } from '../targets/target-version.js';
import {
  libraryName,
  minorVersion,
  withLibraryNames,
  withShortNames,
} from '../targets/versions.js';
import type { FolderSettings, SelectedRewrite } from '../workers/settings.js';
import type { ResultCache } from './cache.js';
import type { ProjectOptions } from './options.js';

export class FolderSettingsTree {
  private readonly projects: ProjectTree;
  private readonly scopes = new Map<FolderConfig, Map<Project, FolderSettings>>();

  constructor(
    checkout: Checkout,
    private readonly configs: ConfigTree,
    private readonly options: ProjectOptions,
    private readonly cache?: ResultCache,
  ) {
    this.projects = new ProjectTree(checkout);
  }

  /** Throws for a faulty config. A faulty version file below the root is returned: it costs only its folder. */
  async at(folder: string): Promise<FolderSettings | ConfigError> {
    const config = await this.configs.at(folder);
    let byProject = this.scopes.get(config);
    if (!byProject) {
      await validate(config, this.options.catalogue, this.cache);
      this.scopes.set(config, (byProject = new Map<Project, FolderSettings>()));
    }
    let project;
    try {
      project = this.projects.at(folder);
    } catch (error) {
      if (error instanceof ConfigError && folder !== '.') return error;
      throw error;
    }
    const scope = byProject.get(project) ?? createFolderSettings(config, project, this.options);
    byProject.set(project, scope);
    return scope;
  }

  /** The oldest Python that is declared for a folder, which need not be among those that are cleaned. */
  async declaredPython(folder: string): Promise<string | undefined> {
    try {
      const stated = (await this.configs.at(folder)).get('python');
      const { python } = this.projects.at(folder);
      return stated ? minorVersion(stated) : python?.source && python.version;
    } catch (error) {
      if (error instanceof ConfigError) return undefined;
      throw error;
    }
  }

  /** Call last, since a flag may name a rule of any config that was met. */
  checkOverrides(): void {
    const layers = [...this.scopes.keys()].flatMap((config) => config.layers);
    const known = knownNames(this.options.catalogue, layers);
    for (const key of NAME_LISTS) {
      const names = this.options.overrides?.[key];
      const name = Array.isArray(names) ? names.find((name) => !known.includes(name)) : undefined;
      if (name !== undefined)
        throw new ConfigError({ file: `--${key}`, ...unknownName(name, known) });
    }
    const { libraries } = this.options.overrides ?? {};
    if (libraries) this.checkLibraryNames(Object.keys(libraries));
  }

  private checkLibraryNames(names: readonly string[]): void {
    const { catalogue } = this.options;
    const rules = [...this.scopes.keys()].flatMap((config) => config.rules());
    const libraries = [...catalogue.rewrites, ...rules.map(({ rule }) => rule)]
      .flatMap(({ requires = {} }) => Object.keys(requires))
      .flatMap((name) => [name, libraryName(name)]);
    for (const name of names) {
      const hint = !libraries.includes(libraryName(name)) && didYouMean(name, libraries);
      if (hint)
        throw new ConfigError({
          file: '--library',
          cause: `no rewrite depends on "${name}"`,
          hint,
        });
    }
  }
}

function createFolderSettings(
  config: FolderConfig,
  project: Project,
  options: ProjectOptions,
): FolderSettings {
  const { catalogue, overrides = {}, extra = {} } = options;
  const select = overrides.select ?? config.get('select') ?? [];
  // To ask for a rewrite by flag is to overrule a config that ignores it.
  const configured = (config.get('ignore') ?? []).filter(
    (name) => !overrides.select?.includes(name),
  );
  const ignore = [...(overrides.ignore ?? configured), ...(extra.ignore ?? [])];
  const unsafe = overrides.unsafe ?? config.get('unsafe') ?? false;
  const unsafeNames = [...(Array.isArray(unsafe) ? unsafe : []), ...(extra.unsafe ?? [])];

  const rules = config.rules().map(fromRoot);
  const selected: SelectedRewrite[] = [
    ...catalogue.rewrites,
    ...rules.map((rule) => ({ ...rule, family: CUSTOM_FAMILY })),
  ].filter((rewrite) => (select.length === 0 || names(select, rewrite)) && !names(ignore, rewrite));
  const ids = new Set(selected.map(({ id }) => id));
  const targets = targetsOf(config, project, overrides);

  const kept = new Map<string, ChangeKey[]>();
  for (const { path, ...key } of [...config.kept(), ...(extra.keep ?? [])]) {
    kept.set(path, [...(kept.get(path) ?? []), key]);
  }
  const settings = {
    targets: {
      python: targets.python.version,
      libraries: withShortNames(mapValues(targets.libraries, ({ version }) => version)),
    },
    builtIn: selected.filter(({ family }) => family !== CUSTOM_FAMILY).map(({ id }) => id),
    rules: rules.filter(({ id }) => ids.has(id)),
    unsafe: selected
      .filter((rewrite) =>
        rewrite.onRequest
          ? [...select, ...unsafeNames].includes(rewrite.id)
          : unsafe === true || names(unsafeNames, rewrite),
      )
      .map(({ id }) => id),
    lineLength: project.lineLength,
  };
  return { settings, targets, selected, kept };
}

function names(list: readonly string[], { id, family }: RewriteSummary): boolean {
  return list.includes(id) || list.includes(family);
}

function targetsOf(
  config: FolderConfig,
  project: Project,
  flags: NonNullable<ProjectOptions['overrides']>,
): ProjectTargets {
  const [pythonLayer, librariesLayer] = [config.setterOf('python'), config.setterOf('libraries')];
  const stated = flags.python ?? pythonLayer?.config.python;
  const python = stated
    ? { version: minorVersion(stated), source: flags.python ? '--python' : pythonLayer?.file }
    : (project.python ?? { version: ASSUMED_PYTHON });
  const given = (
    versions: Record<string, string> = {},
    source?: string,
  ): Record<string, TargetVersion> =>
    mapValues(withLibraryNames(versions), (version) => ({ version, source }));
  const folders = [project.folder, pythonLayer?.folder ?? '.', librariesLayer?.folder ?? '.'];
  return {
    folder: folders.reduce((deepest, folder) =>
      deepest === '.' || folder.startsWith(`${deepest}/`) ? folder : deepest,
    ),
    python,
    libraries: {
      ...libraryVersions(project.requirements, project.pins, python.version),
      ...given(librariesLayer?.config.libraries, librariesLayer?.file),
      ...given(flags.libraries, '--library'),
    },
  };
}

/** The engine takes paths from the root, while a nested config's start at its own folder. */
function fromRoot({ rule, layer }: ConfiguredRule): Rule {
  if (!rule.paths || layer.folder === '.') return rule;
  const prefix = layer.folder.replace(/[^\w/.-]/g, '\\$&');
  const paths = rule.paths.map((glob) =>
    glob.startsWith('!') ? `!${posix.join(prefix, glob.slice(1))}` : posix.join(prefix, glob),
  );
  return { ...rule, paths };
}

function mapValues<From, To>(
  record: Record<string, From>,
  map: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}
