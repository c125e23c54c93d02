/** The methods that a framework calls, and whether it waits for them. */
import { classOfMethod, type Node, type PythonFile } from '../../../src/engine/api/index.js';

const NEVER_AWAITED =
  /^(initialize|on_finish|on_connection_close|on_close|on_ping|on_pong|write_error|log_exception|set_default_headers|get_current_user|setUp|tearDown|__(?!a(enter|exit|next)__|call__)\w+__)$/;
const AWAITED_SINCE = new Map([
  ['handle_stream', '4.5'],
  ['on_message', '4.5'],
  ['open', '5.1'],
]);

/** Whether Python, Tornado or unittest calls this method and ignores what it gives. */
export function isUnawaitedHook(definition: Node, file: PythonFile): boolean {
  const name = definition.get('name')?.text ?? '';
  const tornado = AWAITED_SINCE.get(name);
  if (!classOfMethod(definition)) return false;
  return tornado ? !file.supports({ tornado }) : NEVER_AWAITED.test(name);
}
