import type { Catalogue } from '../engine/catalogue.js';
import { readEnvironment } from '../server/environment.js';
import { exitSoon } from '../server/lifetime.js';
import { register } from '../server/registration.js';
import { runService } from '../server/service.js';
import { readSettings, requireWebhookSecret } from '../server/settings.js';
import { EXIT } from './exit.js';

export async function run(catalogue: Catalogue, registerAt: string | undefined): Promise<number> {
  const environment = readEnvironment();
  if (registerAt === undefined) {
    const settings = readSettings(environment);
    requireWebhookSecret(settings);
    await runService('server', settings, catalogue).finally(exitSoon);
  } else {
    await register(registerAt, environment).finally(exitSoon);
  }
  return EXIT.ok;
}
