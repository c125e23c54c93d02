/** For visitors that look at a whole module. The engine asks only about the name that a visitor looks at. */
import { describePlace, type Node, type PythonFile } from '../../src/engine/api/index.js';

/** `a`, `a.b` and `a.b.c` for `a.b.c`. */
function prefixesOf(name: string): string[] {
  return name.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.'));
}

/** The keys by which `patchOf` knows a dotted name: as this module spells it, and as it is qualified. */
export function patchKeysOf(name: Node, file: PythonFile): string[] {
  const spelled = prefixesOf(name.text);
  const isGlobal = !file.scopes.lookup(spelled[0] ?? '', name).scope.parent;
  return [
    ...(isGlobal ? spelled.flatMap((each) => [`${file.path}:${each}`, `*:${each}`]) : []),
    ...prefixesOf(file.qualifiedName(name) ?? '').slice(1),
  ];
}

export function riskOfPatches(keys: readonly string[], file: PythonFile): string | undefined {
  for (const key of new Set(keys)) {
    const patch = file.repository.patchOf(key);
    if (patch)
      return `${describePlace(patch.place)} replaces \`${key.replace(/^.*:/, '')}\`, so it may not be what it seems here.`;
  }
  return undefined;
}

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
