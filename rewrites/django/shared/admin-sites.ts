/** What the repository may say against registering a ModelAdmin earlier, through the decorator. */
import {
  decoratorsOf,
  describePlace,
  findMember,
  memberOf,
  type ClassMember,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';

const ADMIN = ['django.contrib.admin', 'django.contrib.admin.sites', 'django.contrib.gis.admin'];
export const DEFAULT_SITES = ADMIN.map((module) => `${module}.site`);
export const SITE_CLASSES = ADMIN.map((module) => `${module}.AdminSite`);

/** The decorator makes an instance before the class's name, or anything below it, is bound. */
export function constructorOf(definition: Node, file: PythonFile): ClassMember | undefined {
  const { definitions } = file.types.instancesOf(definition);
  return findMember(definitions, '__init__') ?? findMember(definitions, '__new__');
}

/** A constructor in another file sees this file's names only through the methods that it calls. */
export function riskOfConstructor(definition: Node, file: PythonFile): string | undefined {
  const inherited = constructorOf(definition, file);
  const isUnbound = (name: Node): boolean => {
    if (!name.is('identifier') || file.scopes.roleOf(name) !== 'reference') return false;
    const { scope, bindings } = file.scopes.lookup(name.text, name);
    return !scope.parent && bindings.some(({ node }) => node.start >= definition.start);
  };
  return inherited && definition.descendants().some(isUnbound)
    ? `${describePlace(inherited.place)} would run before all the names that this class uses are bound.`
    : undefined;
}

/** The decorator always takes the site that Django made, and calls `register` with other arguments. */
export function riskOfDefaultSite({ repository }: PythonFile): string | undefined {
  const [patch] = DEFAULT_SITES.flatMap((site) => repository.patchOf(site) ?? []);
  if (patch)
    return `${describePlace(patch.place)} replaces the admin site, which the decorator does not follow.`;
  // An AdminConfig may make any subclass the default site.
  const [own] = SITE_CLASSES.flatMap((site) => repository.overridersOf(site, 'register')).flatMap(
    (info) => memberOf(info, 'register') ?? [],
  );
  return own && `${describePlace(own.place)} overrides \`register\`, and may be the default site.`;
}

/** A call or a decorator that the registration moves above may lead to an `unregister` anywhere. */
export function riskOfUnregister(between: readonly Node[], file: PythonFile): string | undefined {
  const [removal] = between.flatMap(calleesIn).flatMap((callee) => {
    const [{ kind, name } = { kind: 'unknown', name: '' }] = file.types.possibleTypesOf(callee);
    if (kind !== 'function') return [];
    return file.repository
      .usesOf({ word: 'unregister', kinds: ['member'], actions: ['call'] })
      .filter(({ place }) => name.startsWith(`${place.path}:`));
  });
  return (
    removal &&
    `${describePlace(removal.place)} unregisters a model, and may run before this registration.`
  );
}

function calleesIn(statement: Node): Node[] {
  if (/_definition$/.test(statement.type)) {
    const definition = statement.get('definition') ?? statement;
    return decoratorsOf(definition).map((decorator) => decorator.get('function') ?? decorator);
  }
  return statement.descendants().flatMap((part) => part.get('function') ?? []);
}
