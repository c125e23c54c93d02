import { argumentsOf, defineRewrite, replace } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { mentions, methodVisitor, renameTo, type Change } from './shared/methods.js';
import { within } from './shared/places.js';

const KEYWORDS = { fp: 'f', filename: 'source' };

const readfp: Change = (use, file) => {
  const finding = renameTo('read_file')(use, file);
  const keywords = Object.entries(KEYWORDS).flatMap(([old, to]) => {
    const name = use.call && argumentsOf(use.call).keywords.get(old)?.get('name');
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
    methodVisitor(
      {
        classes: within('configparser', 'ConfigParser RawConfigParser SafeConfigParser'),
        // MimeTypes has a `readfp` that is not deprecated.
        isLikely: (_, file) => !mentions(file, 'mimetypes', 'MimeTypes'),
      },
      { readfp },
    ),
  ],
});
