import type { Node, PythonFile } from '../../../src/engine/api/index.js';
import { callsOwnMethod } from './builtin-classes.js';

const READING_FUNCTION =
  /^(builtins\.(len|str|repr|ascii|type|id|int|float|bool|abs|round|hex|oct|bin|chr|ord|format|getattr|isinstance)|os\.path\.\w+|os\.get(pid|cwd))$/;
const READING_METHOD =
  /^(join|[lr]?strip|lower|upper|title|capitalize|r?split|format|encode|decode|keys|values|items|isoformat|strftime)$/;

/** Whether it runs no code but attribute reads, operators and calls that are known only to read. */
export function onlyReads(value: Node, file: PythonFile): boolean {
  return value.descendants().every((node) => {
    if (!node.is('call')) return !node.is('await', 'yield', 'named_expression');
    const callee = node.get('function');
    return (
      (READING_METHOD.test(callee?.get('attribute')?.text ?? '') && !callsOwnMethod(node, file)) ||
      READING_FUNCTION.test(file.qualifiedName(callee) ?? '')
    );
  });
}
