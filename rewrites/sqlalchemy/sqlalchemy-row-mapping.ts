import {
  argumentsOf,
  callOf,
  defineRewrite,
  insertAfter,
  safe,
  type Finding,
  type Node,
  type PythonFile,
} from '../../src/engine/api/index.js';
import { kindOf } from './shared/values.js';

function throughMapping(row: Node | undefined, file: PythonFile): Finding | undefined {
  return row && kindOf(row, file) === 'Row' ? safe(insertAfter(row, '._mapping')) : undefined;
}

function isKey(key: Node | undefined, file: PythonFile): boolean {
  const isColumn = /^(c|columns)$/.test(key?.get('object')?.get('attribute')?.text ?? '');
  return isColumn || file.isInstance(key, ['builtins.str']) === true;
}

export default defineRewrite({
  id: 'sqlalchemy-row-mapping',
  why: 'A row is a named tuple; its _mapping takes column names.',
  requires: { sqlalchemy: '1.4' },
  gone: '2.0',
  visitors: () => [
    {
      looksAt: {
        text: /(?<=[\w)\]])\[(?=["'A-Za-z_])/,
        nodes: ['subscript'],
        needs: ['sqlalchemy', 'execute'],
      },
      check: (node, file) =>
        isKey(node.get('subscript'), file) ? throughMapping(node.get('value'), file) : undefined,
    },
    {
      looksAt: { names: ['builtins.dict'], needs: ['sqlalchemy', 'execute'] },
      check(node, file) {
        const call = callOf(node);
        return call && throughMapping(argumentsOf(call).positional[0], file);
      },
    },
    {
      looksAt: { attributes: ['keys', 'items'], needs: ['sqlalchemy', 'execute'] },
      check(node, file) {
        // The old `items` gave a list, which only a loop cannot tell from a view.
        const call = callOf(node);
        const isLooped =
          call?.field === 'right' && call.parent?.is('for_statement', 'for_in_clause');
        const isKeys = call && node.get('attribute')?.text === 'keys';
        return isLooped || isKeys ? throughMapping(node.get('object'), file) : undefined;
      },
    },
  ],
});
