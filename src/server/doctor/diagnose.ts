import { pino } from 'pino';
import { messageOf, readEnvironment } from '../environment.js';
import { createApp } from '../github-app.js';
import { readSettings, requireWebhookSecret, type Settings } from '../settings.js';
import { ok, problem, type Diagnosis } from './diagnosis.js';
import {
  appDetails,
  checkBugRepository,
  checkEvents,
  checkInstallations,
  checkPermissions,
  checkWebhook,
  explainRefusal,
} from './github.js';
import { checkDataFolder, checkGit, checkQueue } from './machine.js';

type Result = [topic: string, findings: Diagnosis[]];

const log = pino({ level: 'silent' });

/** Runs every check that those before it leave possible. It changes nothing on GitHub. */
export async function* diagnose(): AsyncGenerator<Result> {
  yield check('git', checkGit);

  let settings: Settings;
  try {
    settings = readSettings(readEnvironment());
  } catch (error) {
    yield [
      'settings',
      messageOf(error)
        .split('\n')
        .map((line) => problem(line)),
    ];
    return;
  }
  yield check('settings', () => {
    requireWebhookSecret(settings);
    return [ok('All that is required is set.')];
  });
  yield check('data', () => checkDataFolder(settings));
  yield check('queue', () => checkQueue(settings, log));
  yield* diagnoseGitHub(settings);
}

async function* diagnoseGitHub(settings: Settings): AsyncGenerator<Result> {
  const github = await (await createApp(settings, log)).auth();
  let app;
  try {
    app = appDetails.parse((await github.rest.apps.getAuthenticated()).data);
  } catch (error) {
    yield ['credentials', [explainRefusal(error, settings)]];
    return;
  }
  yield ['credentials', [ok(`GitHub knows the app as ${app.slug}.`)]];
  yield check('permissions', () => checkPermissions(app));
  yield check('events', () => checkEvents(app));
  yield check('webhook', () => checkWebhook(github));
  yield check('installations', () => checkInstallations(github, app));
  const { BUG_REPOSITORY } = settings;
  if (BUG_REPOSITORY) yield check('bug reports', () => checkBugRepository(github, BUG_REPOSITORY));
}

async function check(
  topic: string,
  run: () => Diagnosis[] | Promise<Diagnosis[]>,
): Promise<Result> {
  try {
    return [topic, await run()];
  } catch (error) {
    return [topic, [problem(messageOf(error))]];
  }
}
