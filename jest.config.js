export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  modulePathIgnorePatterns: ['<rootDir>/test/projects/'],
  testEnvironment: './test/support/environment.cjs',
  testTimeout: 60_000,
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  moduleNameMapper: {
    '^tree-sitter$': '<rootDir>/test/support/shared-tree-sitter.cjs',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  reporters: ['default', './test/support/skip-reporter.cjs'],
  maxWorkers: 2,
};
