/** For visitors that look at a whole module. The engine asks only about the name that a visitor looks at. */
import {
  patchKeysOf,
  riskOfPatches,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';

/** The names that decide a condition, through flags. */
function namesIn(condition: Node, file: PythonFile): Node[] {
  const parts = new Set([condition]);
  const names: Node[] = [];
  for (const part of parts) {
    for (const node of part.descendants()) {
      if (!node.is('identifier', 'attribute') || node.field === 'attribute') continue;
      const value = file.valueOf(node);
      if (value && !value.is('function_definition', 'class_definition')) parts.add(value);
      if (/^[\w.]+$/.test(node.text) && (value ?? file.qualifiedName(node))) names.push(node);
    }
  }
  return names;
}

/** A test may replace a version or a flag to reach the other branch. */
export function riskOfPatchedCondition(condition: Node, file: PythonFile): string | undefined {
  return riskOfPatches(
    namesIn(condition, file).flatMap((name) => patchKeysOf(name, file)),
    file,
  );
}
