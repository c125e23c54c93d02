import {
  addArguments,
  argumentsOf,
  defineRewrite,
  manual,
  replaceRange,
  safeUnless,
  unknownReceiver,
} from '../../src/engine/api/index.js';
import { kindOf, namesOf, SESSIONS } from './shared/values.js';

export default defineRewrite({
  id: 'sqlalchemy-session-get',
  why: 'Session.get replaces Query.get.',
  requires: { sqlalchemy: '1.4' },
  looksAt: { attributes: ['query'], needs: ['get'] },
  check(node, file) {
    const query = node.field === 'function' ? node.parent : node;
    const get = query?.field === 'object' ? query.parent : undefined;
    const call = get?.field === 'function' ? get.parent : undefined;
    const [owner, name] = node.children;
    if (!query || !call || !owner || !name || get?.get('attribute')?.text !== 'get')
      return undefined;
    const keys = argumentsOf(call);
    if (keys.all.length !== 1 || keys.hasSplat) return undefined;
    if (query === node) {
      return /^[A-Z][a-z]\w*$/.test(owner.text)
        ? manual(`Use \`session.get(${owner.text}, key)\`.`)
        : undefined;
    }
    const { all, positional } = argumentsOf(query);
    const kind = kindOf(owner, file);
    const isSession = kind ? SESSIONS.includes(kind) : /sess(ion)?$|^db$/i.test(owner.text);
    if (!isSession || all.length !== 1 || positional.length !== 1) return undefined;
    const hasOwnQuery = ['query_cls', 'query_class'].some((word) =>
      file.source.lexed.words.has(word),
    );
    return safeUnless(
      (!kind && unknownReceiver(owner, namesOf(...SESSIONS))) ||
        (hasOwnQuery &&
          'The session has a query class of its own, whose `get` would no longer run.'),
      replaceRange({ start: name.start, end: get.end }, 'get'),
      addArguments(call, positional, 0),
    );
  },
});
