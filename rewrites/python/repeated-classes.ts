import { argumentsOf, callOf, defineRewrite, safe } from '../../src/engine/api/index.js';
import { isClassList, withoutMembers } from '../shared/class-lists.js';
import { isDottedName } from './shared/spelling.js';

export default defineRewrite({
  id: 'repeated-classes',
  why: 'Naming a class twice in isinstance or except changes nothing.',
  looksAt: {
    words: ['except', 'isinstance', 'issubclass'],
    phrase:
      /(?:except[*\s\\]{0,40}|is\w+\s?\([^:]{1,200}?,[\s\\]{0,80})\([^()]{0,400}?(?<![\w.])([\w.]+)[\s\\]*,[^()]{0,400}?(?<![\w.])\1[\s\\]*[,)]/,
  },
  check(word, file) {
    const call = callOf(word);
    const given = call ? argumentsOf(call).positional[1] : word.parent?.get('value');
    const tuple = given?.is('as_pattern') ? given.children[0] : given;
    if (!tuple?.is('tuple') || !isClassList(tuple, file)) return undefined;
    const names = tuple.children.map(({ text }) => text);
    const repeats = tuple.children.filter(
      (member, index) => isDottedName(member) && names.indexOf(member.text) < index,
    );
    return repeats.length > 0
      ? { ...safe(...withoutMembers(tuple, repeats)), at: tuple }
      : undefined;
  },
});
