import {
  argumentsOf,
  insertBefore,
  judgeMember,
  py,
  removeStatement,
  rootOf,
  safeUnless,
  statementOf,
  withDecorators,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import {
  constructorOf,
  DEFAULT_SITES,
  riskOfConstructor,
  riskOfDefaultSite,
  riskOfUnregister,
  SITE_CLASSES,
} from './shared/admin-sites.js';
import { itemsOf } from './shared/assignments.js';
import { hasComment } from './shared/comments.js';
import { defineDjangoRewrite } from './shared/define.js';
import { adminMember, lastWord } from './shared/names.js';

/** A name in lower case or all capitals may hold a list of models, unless it is as short as `FAQ`. */
const CLASS_NAME = /^[A-Z](\w*[a-z]|[A-Z\d]{0,3}$)/;

interface Registration {
  statement: Node;
  site: Node;
  models: readonly Node[];
  adminClass: Node;
}

function siteCall(statement: Node, method: string): Node | undefined {
  const call = statement.is('expression_statement') ? statement.children[0] : undefined;
  return call?.is('call') && lastWord(call.get('function')) === method ? call : undefined;
}

function registrationIn(statement: Node): Registration | undefined {
  const call = siteCall(statement, 'register');
  const site = call?.get('function')?.get('object');
  if (!call || !site) return undefined;
  const { all, value } = argumentsOf(call);
  const [first, adminClass] = [value('model_or_iterable', 0), value('admin_class', 1)];
  if (all.length !== 2 || !first || !adminClass) return undefined;
  const models = itemsOf(first) ?? [first];
  const areClasses = models.every((model) => CLASS_NAME.test(lastWord(model)));
  return areClasses && models.length > 0 ? { statement, site, models, adminClass } : undefined;
}

function isBoundAbove(expression: Node, definition: Node, file: PythonFile): boolean {
  const root = rootOf(expression);
  const { bindings } = file.scopes.lookup(root.text, root);
  const sources =
    bindings.length > 0
      ? bindings.map(({ node }) => node)
      : file.scopes.starImports.map(({ statement }) => statement);
  return root.is('identifier') && sources.every(({ start }) => start < definition.start);
}

/** The name under which a model is defined. Undefined where code picks it, as `get_user_model()` does. */
function modelName(model: Node, file: PythonFile): string | undefined {
  const isAssigned =
    model.is('identifier') &&
    file.scopes
      .lookup(model.text, model)
      .bindings.some(({ imported, value }) => !imported && !value?.is('class_definition'));
  const qualified = file.qualifiedName(model);
  const definition = qualified ? file.repository.definitionOf(qualified) : undefined;
  if (isAssigned || definition?.kind === 'variable') return undefined;
  const name = (definition?.name || qualified)?.split(/[.:]/).at(-1) ?? lastWord(model);
  return CLASS_NAME.test(name) ? name : undefined;
}

function mayUnregister(call: Node, models: readonly Node[], file: PythonFile): boolean {
  const given = argumentsOf(call).value('model_or_iterable', 0);
  if (!given) return true;
  const removed = (itemsOf(given) ?? [given]).map((model) => modelName(model, file));
  const added = models.map((model) => modelName(model, file));
  return [...removed, ...added].includes(undefined) || added.some((name) => removed.includes(name));
}

/** Whether it makes no difference to register the class before this statement rather than after. */
function isIndependent(
  statement: Node,
  { models, adminClass }: Registration,
  file: PythonFile,
): boolean {
  if (/_definition$/.test(statement.type)) return true;
  const mentions = (name: Node): boolean =>
    statement.source.nodesOfWord(lastWord(name), statement).length > 0;
  const removal = siteCall(statement, 'unregister');
  if (removal) return !mayUnregister(removal, models, file);
  if (siteCall(statement, 'register')) return !models.some(mentions);
  return statement.children[0]?.is('assignment') === true && !mentions(adminClass);
}

export default defineDjangoRewrite({
  id: 'django-admin-register',
  why: '@admin.register registers a ModelAdmin where it is defined.',
  since: '1.7',
  looksAt: { attributes: ['register'], needs: ['django', 'class'] },
  check(attribute, file) {
    const statement = statementOf(attribute);
    const registration = registrationIn(statement);
    const definition = registration && file.valueOf(registration.adminClass);
    if (!registration || !definition?.is('class_definition')) return undefined;
    const { site, models } = registration;
    const decorated = withDecorators(definition);
    const siblings = statement.parent === decorated.parent ? statement.parent?.children : undefined;
    if (!siblings || decorated.start > statement.start) return undefined;
    const isDefaultSite = file.refersTo(site, ...DEFAULT_SITES);
    const needed = isDefaultSite ? models : [...models, site];
    if (!needed.every((name) => isBoundAbove(name, decorated, file))) return undefined;
    const between = siblings.slice(decorated.index + 1, statement.index);
    if (!between.every((other) => isIndependent(other, registration, file))) return undefined;
    // A class that serves several models in several calls reads best as it is.
    const isShared = file.scopes
      .references(registration.adminClass.text)
      .some((use) => use !== registration.adminClass && siteCall(statementOf(use), 'register'));
    if (isShared || hasComment(statement)) return undefined;
    if (constructorOf(definition, file)?.place.path === file.path) return undefined;
    const { verdict, risk } = isDefaultSite
      ? { verdict: 'yes', risk: riskOfDefaultSite(file) }
      : judgeMember(site, 'register', { classes: SITE_CLASSES }, file);
    if (verdict !== 'yes') return undefined;
    const added = isDefaultSite ? models : [...models, py`site=${site}`];
    return safeUnless(
      risk ?? riskOfUnregister(between, file) ?? riskOfConstructor(definition, file),
      insertBefore(decorated, py`@${adminMember('register', definition, file)}(${added})\n`),
      removeStatement(statement),
    );
  },
});
