export type Ini = Map<string, Map<string, string[]>>;

/**
 * Each value's lines, by section and key, as Python's configparser reads them. Names are in lower
 * case, and keys have underscores for hyphens.
 */
export function parseIni(text: string): Ini {
  const sections: Ini = new Map();
  let section = new Map<string, string[]>();
  let value: string[] = [];
  let keyIndent = Infinity;
  for (const line of text.split('\n')) {
    const content = line.replace(/(^|\s)#.*/, '').trim();
    if (content === '' || content.startsWith(';')) continue;
    const indent = line.search(/\S/);
    const header = /^\[(.+)\]$/.exec(content)?.[1];
    const separator = content.search(/[=:]/);
    if (indent > keyIndent) {
      value.push(content);
    } else if (header) {
      sections.set(header.trim().toLowerCase(), (section = new Map<string, string[]>()));
      keyIndent = Infinity;
    } else if (separator > 0) {
      value = [content.slice(separator + 1).trim()].filter(Boolean);
      section.set(content.slice(0, separator).trim().toLowerCase().replaceAll('-', '_'), value);
      keyIndent = indent;
    }
  }
  return sections;
}
