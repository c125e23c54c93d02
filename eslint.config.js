import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder may import only from those before it.
const LAYERS = [
  'syntax',
  'semantics',
  'files',
  'index',
  'engine',
  'rules',
  'code-edits',
  'targets',
  'config',
  'workers',
  'report',
  'project',
  'http',
  'git',
  'queue',
  'bot',
  'playground',
  'server',
  'cli',
];

const forbidImports = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

const layerRules = LAYERS.map((layer, index) =>
  forbidImports(
    [`src/${layer}/**`],
    `^(\\.\\./)+(${[...LAYERS.slice(index + 1), 'rewrites'].join('|')})/`,
    `src/${layer} may import only from the layers before it; rewrites are handed in from outside.`,
  ),
);

export default typescript.config(
  { ignores: ['dist', 'coverage', '.cache', 'rewrites/registry.ts', 'test/projects'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts', 'rewrites/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  {
    files: ['test/**', 'bench/**'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  layerRules,
  forbidImports(
    ['rewrites/**'],
    '/src/(?!(engine/api/index|rules/api)\\.js$)',
    'A rewrite sees only src/engine/api/index.ts and src/rules/api.ts.',
  ),
);
