/** A script may declare its own oldest Python, in a `# /// script` block (PEP 723). */
import { compareVersions, lowerBound, minorVersion } from '../targets/versions.js';
import type { CleanerSettings, FolderSettings } from '../workers/settings.js';

const START = '# /// script';
const REACH = 20_000;

// Cleaners and cache digests are built once for each settings object.
const lowered = new WeakMap<CleanerSettings, Map<string, CleanerSettings>>();

function declaredPython(content: Buffer): string | undefined {
  const head = content.subarray(0, REACH);
  const start = head.includes(START) ? head.toString('latin1').search(/^# \/\/\/ script\r?$/m) : -1;
  if (start < 0) return undefined;
  const [block = ''] = content.toString('latin1', start, start + REACH).split(/^# \/\/\/\s*$/m, 1);
  const range = /^#\s*["']?requires-python["']?\s*=\s*["']([^"']*)/m.exec(block)?.[1];
  const bound = range && lowerBound(range);
  return bound ? minorVersion(bound) : undefined;
}

/** The block can only lower the target, since the project may import the script too. */
export function settingsFor(
  content: Buffer,
  { settings, targets }: FolderSettings,
): CleanerSettings {
  const python = targets.python.source === '--python' ? undefined : declaredPython(content);
  if (!python || compareVersions(python, settings.targets.python) >= 0) return settings;
  const known = lowered.get(settings) ?? new Map<string, CleanerSettings>();
  const own = known.get(python) ?? { ...settings, targets: { ...settings.targets, python } };
  lowered.set(settings, known.set(python, own));
  return own;
}
