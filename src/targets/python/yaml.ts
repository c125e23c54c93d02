import { parseAllDocuments } from 'yaml';
import { ConfigError } from '../../files/config-error.js';

/** Another tool's YAML. Every scalar stays text, so that 3.10 is not 3.1, and a header document is passed over. */
export function parseYaml(text: string, file: string): unknown {
  try {
    const document = parseAllDocuments(text, {
      schema: 'failsafe',
      uniqueKeys: false,
      logLevel: 'silent',
    })
      .filter(
        ({ contents, errors }) => errors.length > 0 || contents?.range[0] !== contents?.range[1],
      )
      .at(-1);
    if (!document?.errors[0]) return document?.toJS();
  } catch (error) {
    // The parser refuses unknown aliases, those that expand without bound, and very deep nesting.
    if (!(error instanceof ReferenceError || error instanceof RangeError)) throw error;
  }
  throw new ConfigError({ file, cause: 'not valid YAML' });
}
