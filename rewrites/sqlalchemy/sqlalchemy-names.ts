import { defineRewrite, renameMember } from '../../src/engine/api/index.js';
import { ruleVisitors } from '../../src/rules/api.js';
import { onMember } from './shared/values.js';

const MOVED_TO_ORM = ['declarative_base', 'as_declarative', 'has_inherited_table', 'synonym_for'];

export default defineRewrite({
  id: 'sqlalchemy-names',
  why: 'These have new names, or live in sqlalchemy.orm.',
  requires: { sqlalchemy: '1.4' },
  visitors: () => [
    ...ruleVisitors({
      rename: {
        'sqlalchemy.orm.relation': { to: 'sqlalchemy.orm.relationship', gone: '2.0' },
        'sqlalchemy.orm.eagerload': { to: 'sqlalchemy.orm.joinedload', gone: '2.0' },
        ...Object.fromEntries(
          MOVED_TO_ORM.map((name) => [
            `sqlalchemy.ext.declarative.${name}`,
            `sqlalchemy.orm.${name}`,
          ]),
        ),
      },
    }),
    onMember(['as_scalar'], ['Select', 'Query'], (member, file) =>
      renameMember(member, 'scalar_subquery', file),
    ),
  ],
});
