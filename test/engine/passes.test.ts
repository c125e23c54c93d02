import { clean, lines } from '../support/clean.js';

describe('what a later pass knows of types', () => {
  const branches = (test: string) =>
    lines(
      'import sys',
      'def greet(legacy):',
      `    if ${test}:`,
      '        name = legacy.name',
      '    else:',
      '        name = "you"',
      '    sys.stdout.flush()',
      '    print("hello %s" % name)',
    );

  test('a value becomes known once a dead branch is gone', () => {
    expect(clean(branches('sys.version_info < (3,)')).text).toContain('f"hello {name}"');
  });

  test('an unknown value is still listed after other expressions have changed', () => {
    const { text, notices } = clean(branches('legacy in set([1])'));
    expect(text).toContain('legacy in {1}');
    expect(notices).toMatchObject([{ rewrite: 'percent-format', level: 'unsafe' }]);
  });
});
