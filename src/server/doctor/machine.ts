import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Logger } from 'pino';
import { decodeJob, type ParkedJob } from '../../queue/store.js';
import { claimCloneFolder } from '../clone-folder.js';
import { messageOf } from '../environment.js';
import { openStore, queueName } from '../open-store.js';
import type { Settings } from '../settings.js';
import { ok, problem, warning, type Diagnosis } from './diagnosis.js';

/** The first that takes its configuration from the environment, which is how it gets the token. */
const OLDEST_GIT = '2.31';
const PARKED_SHOWN = 10;

export async function checkGit(): Promise<Diagnosis[]> {
  const remedy = `Install git ${OLDEST_GIT} or later, and put it on PATH.`;
  try {
    const { stdout } = await promisify(execFile)('git', ['--version']);
    const version = /\d+(\.\d+)+/.exec(stdout)?.[0] ?? '0';
    const tooOld = version.localeCompare(OLDEST_GIT, 'en', { numeric: true }) < 0;
    return [tooOld ? problem(`git ${version} is too old.`, remedy) : ok(`git ${version}`)];
  } catch (error) {
    return [problem(`git does not run: ${messageOf(error)}`, remedy)];
  }
}

export async function checkDataFolder({ DATA_DIR }: Settings): Promise<Diagnosis[]> {
  try {
    await (await claimCloneFolder(DATA_DIR)).remove();
    return [ok(`${DATA_DIR} can be written to.`)];
  } catch (error) {
    return [
      problem(messageOf(error), 'Set DATA_DIR to a local folder that this user can write to.'),
    ];
  }
}

export async function checkQueue(settings: Settings, log: Logger): Promise<Diagnosis[]> {
  const store = await openStore(settings, log);
  try {
    const { waiting, running, parked } = await store.counts();
    return [
      ok(`${queueName(settings)}: ${waiting} waiting, ${running} running, ${parked} parked.`),
      ...(await store.risks()).map((risk) => warning(risk)),
      ...(await store.parked(PARKED_SHOWN)).map(describeParked),
    ];
  } finally {
    await store.close();
  }
}

function describeParked({ stored, reason }: ParkedJob): Diagnosis {
  const fields = Object.entries(decodeJob(stored)?.logFields ?? {}).map((field) => field.join(' '));
  return warning(
    `A job was parked (${fields.join(', ')}): ${reason}`,
    'Mend the cause, then redeliver the event or open an issue titled "Run cleaner".',
  );
}
