import {
  isBehindFeatureTest,
  isFallback,
  isRedefined,
  type Node,
  type PythonFile,
} from '../../../src/engine/api/index.js';

const TEST_PATH = /(^|[/_])(conf)?test(s|ing|cases?)?[/_.]/;

export function isTestFile({ path, scopes }: PythonFile): boolean {
  return (
    TEST_PATH.test(path) ||
    scopes.imports.some(({ imported }) => /^django\.test\b/.test(imported.qualified))
  );
}

/** Whether an attribute is one that a test case inherits, rather than one that this file defines. */
export function isInheritedAssertion(attribute: Node, file: PythonFile): boolean {
  const [receiver, name] = attribute.children;
  if (!receiver || !name || isFallback(attribute) || isBehindFeatureTest(attribute)) return false;
  return /^(self|cls|super\(.*\))$/s.test(receiver.text) && !isRedefined(name.text, file);
}
