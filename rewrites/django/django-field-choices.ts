import {
  replace,
  safeUnless,
  unknownReceiver,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { inModels, lastWord } from './shared/names.js';

const ENUMS = inModels(['Choices', 'IntegerChoices', 'TextChoices'], 'enums');
const FIELD = /^django\.(contrib\.gis\.)?(db\.models|forms)\.(fields\.)?\w+Field$/;

/** The class that `Size` or `Order.Size` names, if this file defines it. */
function definitionOf(name: Node, file: PythonFile): Node | undefined {
  const outer = name.get('object');
  if (!outer) return file.valueOf(name);
  const owner = definitionOf(outer, file);
  return owner && file.scopes.bindingsIn(owner, lastWord(name))[0]?.value;
}

export default defineDjangoRewrite({
  id: 'django-field-choices',
  why: 'A field takes an enumeration as its choices directly.',
  since: '5.0',
  looksAt: { words: ['choices'], phrase: /(?<=\bchoices\s*=\s*[\w.]+\.)/, needs: ['django'] },
  check({ parent: attribute }, file) {
    const argument = attribute?.parent;
    const owner = attribute?.is('attribute') ? attribute.get('object') : undefined;
    const callee = argument?.is('keyword_argument')
      ? argument.parent?.parent?.get('function')
      : undefined;
    if (!attribute || !owner || !FIELD.test(file.qualifiedName(callee) ?? '')) return undefined;
    const definition = definitionOf(owner, file);
    const isEnum = definition?.is('class_definition')
      ? file.isSubclass(definition, ENUMS)
      : undefined;
    if (!(isEnum ?? /^[A-Z]\w*[a-z]/.test(lastWord(owner)))) return undefined;
    if (definition && file.scopes.bindingsIn(definition, 'choices').length > 0) return undefined;
    return safeUnless(!isEnum && unknownReceiver(owner, ['Choices']), replace(attribute, owner));
  },
});
