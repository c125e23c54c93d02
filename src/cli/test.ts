import type { Catalogue } from '../engine/catalogue.js';
import { yieldToEventLoop } from '../files/event-loop.js';
import { runExamples } from '../rules/examples.js';
import { EXIT, UsageError } from './exit.js';
import { ownRules } from './own-rules.js';
import { plural, print, printable, stdoutColors } from './terminal.js';

export async function run(catalogue: Catalogue, path: string): Promise<number> {
  const rules = await ownRules(catalogue, path, { nested: true });
  if (rules.length === 0) throw new UsageError(`no config at ${path} has any rewrites to test`);

  const colors = stdoutColors();
  let [passed, failed] = [0, 0];
  for (const { rule, layer, index } of rules) {
    await yieldToEventLoop();
    const results = runExamples(rule, catalogue.families);
    const failures = results.filter((result) => !result.passed);
    passed += results.length - failures.length;
    failed += failures.length;

    const mark =
      failures.length > 0
        ? colors.red('FAIL')
        : results.length > 0
          ? colors.green('ok  ')
          : colors.yellow('none');
    const details = failures.map(({ index: example, message }) => {
      const line = layer.document.lineOf(['rewrites', index, 'examples', example]);
      return `${printable(`${layer.file}:${line}: ${message.trimEnd()}`).replace(/^/gm, '      ')}\n`;
    });
    await print([`${mark}  ${rule.id} (${plural(results.length, 'example')})\n`, ...details]);
  }
  await print([`\n${passed} passed, ${failed} failed.\n`]);
  return failed > 0 ? EXIT.found : EXIT.ok;
}
