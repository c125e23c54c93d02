import type { Catalogue } from '../engine/catalogue.js';
import { readEnvironment } from '../server/environment.js';
import { exitSoon } from '../server/lifetime.js';
import { runService } from '../server/service.js';
import { readSettings } from '../server/settings.js';
import { EXIT } from './exit.js';

export async function run(catalogue: Catalogue): Promise<number> {
  await runService('worker', readSettings(readEnvironment()), catalogue).finally(exitSoon);
  return EXIT.ok;
}
