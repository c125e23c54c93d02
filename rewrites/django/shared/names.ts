/** The several paths under which Django offers one thing. */
import { ref, type Code, type Node, type PythonFile } from '../../../src/engine/api/index.js';

const MODELS = ['django.db.models', 'django.contrib.gis.db.models'];

/** The public spellings of members of `django.db.models`, and those in the submodule that defines them. */
export function inModels(members: readonly string[], submodule?: string): string[] {
  const modules = submodule ? [...MODELS, `django.db.models.${submodule}`] : MODELS;
  return modules.flatMap((module) => members.map((member) => `${module}.${member}`));
}

/** `models.<member>` or `admin.<member>`, through GeoDjango's module if that is the one imported. */
function throughModule(
  parent: string,
  geoParent: string,
  module: string,
): (member: string, at: Node, file: PythonFile) => Code {
  return (member, at, file) => {
    const isGeo = file.names.meaningOf(module, at) === `${geoParent}.${module}`;
    const owner = isGeo ? geoParent : parent;
    const qualified = `${owner}:${module}.${member}`;
    // With the module's name taken, `import django.contrib` would be left, which does not load it.
    const { request } = file.references.find(qualified, at, undefined, 'from') ?? {};
    return ref(request && !request.member ? `${owner}.${module}:${member}` : qualified, 'from');
  };
}

export const modelsMember = throughModule('django.db', 'django.contrib.gis.db', 'models');
export const adminMember = throughModule('django.contrib', 'django.contrib.gis', 'admin');

/** Another member of `django.db.models`, spelled the way that `sibling` is. */
export function besideModelName(member: string, sibling: Node, file: PythonFile): Code {
  return sibling.is('identifier') && !file.names.meaningOf('models', sibling)
    ? ref(`django.db.models:${member}`, 'from')
    : modelsMember(member, sibling, file);
}

/** The outside function, such as `django.urls.include()`, whose result an imported name holds. */
export function makerOf(name: Node, file: PythonFile): string | undefined {
  const qualified = file.qualifiedName(name);
  return qualified && file.repository.definitionOf(qualified).madeBy;
}

/** The last word of a name or of an attribute chain. */
export function lastWord(node: Node | undefined): string {
  return (
    (node?.is('attribute') ? node.get('attribute') : node?.is('identifier') ? node : undefined)
      ?.text ?? ''
  );
}
