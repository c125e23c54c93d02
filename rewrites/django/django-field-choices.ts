import { findMember, replace, safeUnless, unknownReceiver } from '../../src/engine/api/index.js';
import { defineDjangoRewrite } from './shared/define.js';
import { inModels, lastWord } from './shared/names.js';

const ENUMS = inModels(['Choices', 'IntegerChoices', 'TextChoices'], 'enums');
const FIELD = /^django\.(contrib\.gis\.)?(db\.models|forms)\.(fields\.)?\w+Field$/;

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
    const [type, ...others] = file.types.possibleTypesOf(owner);
    const known = type?.kind === 'class' && others.length === 0 ? type : undefined;
    const isEnum = known && file.inherits(known, ENUMS);
    if (!(isEnum ?? /^[A-Z]\w*[a-z]/.test(lastWord(owner)))) return undefined;
    if (known && findMember(known.definitions, 'choices')) return undefined;
    return safeUnless(!isEnum && unknownReceiver(owner, ['Choices']), replace(attribute, owner));
  },
});
