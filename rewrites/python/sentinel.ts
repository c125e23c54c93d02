import { asStatement, callOf, defineRewrite, replace, unsafe } from '../../src/engine/api/index.js';
import { isBuiltinAt } from './shared/spelling.js';

export default defineRewrite({
  id: 'sentinel',
  why: 'A sentinel prints its name, and stays itself when it is copied or pickled.',
  requires: { python: '3.15' },
  looksAt: { words: ['object'], phrase: /object\s*\(\s*\)/ },
  check(node, file) {
    const call = callOf(node);
    const assignment = call?.field === 'right' ? call.parent : undefined;
    const name = assignment?.is('assignment') ? assignment.get('left') : undefined;
    if (!call || !assignment || !name?.is('identifier')) return undefined;
    if (!asStatement(assignment)?.parent?.is('module') || file.valueOf(name) !== call)
      return undefined;
    if (!file.refersTo(node, 'builtins.object') || !isBuiltinAt('sentinel', node, file))
      return undefined;
    return unsafe(
      'Its class and its repr change, and a copy of it is no longer another object.',
      replace(call, `sentinel(${file.literal(name.text)})`),
    );
  },
});
