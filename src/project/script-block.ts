import { pythonOfScript } from '../targets/script-block.js';
import { compareVersions } from '../targets/versions.js';
import type { CleanerSettings, FolderSettings } from '../workers/settings.js';

// Cleaners and cache digests are built once for each settings object.
const lowered = new WeakMap<CleanerSettings, Map<string, CleanerSettings>>();

/** A script's own block can only lower the target, since the project may import the script too. */
export function settingsFor(
  content: Buffer,
  { settings, targets }: FolderSettings,
): CleanerSettings {
  const python = targets.python.source === '--python' ? undefined : pythonOfScript(content);
  if (!python || compareVersions(python, settings.targets.python) >= 0) return settings;
  const known = lowered.get(settings) ?? new Map<string, CleanerSettings>();
  const own = known.get(python) ?? { ...settings, targets: { ...settings.targets, python } };
  lowered.set(settings, known.set(python, own));
  return own;
}
