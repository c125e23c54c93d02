export interface ConfigFault {
  /** From the root of the repository, or the name of a shared config or of a flag. */
  file: string;
  line?: number;
  key?: string;
  cause: string;
  /** What was probably meant, as a sentence. */
  hint?: string;
}

/** Names what pasting from a web page leaves in a line, where an editor does not show it. */
export function pasteHint(text: string, line: number): string | undefined {
  const content = text.split('\n')[line - 1] ?? '';
  if (content.includes('\u00a0')) return 'The line has a no-break space; type a plain one.';
  return content.startsWith('```') ? 'Remove the Markdown fence.' : undefined;
}

/** A fault in a config, or in a file from which versions are read. Its message says everything. */
export class ConfigError extends Error implements ConfigFault {
  override readonly name = 'ConfigError';
  override readonly cause: string;
  readonly file: string;
  readonly line?: number;
  readonly key?: string;
  readonly hint?: string;

  constructor({ file, line, key, cause, hint }: ConfigFault) {
    const place = line === undefined ? file : `${file}:${line}`;
    const sentence = /[.?]$/.test(cause) ? cause : `${cause}.`;
    super([`${place}:`, key && `${key}:`, sentence, hint].filter(Boolean).join(' '));
    this.file = file;
    this.line = line;
    this.key = key;
    this.cause = cause;
    this.hint = hint;
  }
}
