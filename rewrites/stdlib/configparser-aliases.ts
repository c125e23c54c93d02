import {
  defineRewrite,
  memberVisitor,
  renameMember,
  replace,
  type MemberCheck,
} from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { mentions, within } from './shared/places.js';

const KEYWORDS = { fp: 'f', filename: 'source' };

const readfp: MemberCheck = (member, file) => {
  const finding = renameMember(member, 'read_file', file);
  const keywords = Object.entries(KEYWORDS).flatMap(([old, to]) => {
    const name = member.args.keywords.get(old)?.get('name');
    return name ? replace(name, to) : [];
  });
  return finding && { ...finding, edits: [...finding.edits, ...keywords] };
};

export default defineRewrite({
  id: 'configparser-aliases',
  why: 'Python 3.12 removed SafeConfigParser and readfp.',
  requires: { python: '3.2' },
  gone: '3.12',
  visitors: () => [
    ...ruleVisitors({ rename: { 'configparser.SafeConfigParser': 'configparser.ConfigParser' } }),
    memberVisitor(
      {
        names: ['readfp'],
        includesClass: true,
        classes: within('configparser', 'ConfigParser RawConfigParser SafeConfigParser'),
        // MimeTypes has a `readfp` that is not deprecated.
        isTelling: (_, file) => !mentions(file, 'mimetypes', 'MimeTypes'),
      },
      readfp,
    ),
  ],
});
