import { connect } from './github/connection.js';
import type { Services } from './session.js';
import { dependentFinder } from './shared-config/dependents.js';
import { jobFor, type Origin, type Task, type TaskOf } from './tasks.js';

const PAGE_SIZE = 100;

/** Queues a clean for one page of an installation. Each page is a job, so a rate limit costs one. */
export async function queueRepositories(
  { app, jobs }: Services,
  origin: Origin,
  task: TaskOf<'list-repositories'>,
  signal: AbortSignal,
): Promise<string> {
  const { page, heirsOf } = task;
  const permissions = heirsOf ? ({ contents: 'read' } as const) : ({ metadata: 'read' } as const);
  const scope = { installation_id: origin.installationId, permissions };
  const { api } = await connect(app, scope, signal);
  const { data } = await api.rest.apps.listReposAccessibleToInstallation({
    page,
    per_page: PAGE_SIZE,
  });

  const inherits = heirsOf === undefined ? undefined : dependentFinder(api, heirsOf);
  const tasks: Task[] = [];
  for (const repository of data.repositories) {
    if (repository.fork || repository.archived) continue;
    if (inherits && !(await inherits(repository))) continue;
    tasks.push({ kind: 'clean', repository, cause: inherits ? 'targets-changed' : 'installed' });
  }
  if (page * PAGE_SIZE < data.total_count) tasks.push({ ...task, page: page + 1 });
  await jobs.add(tasks.map((next) => jobFor(origin, next)));
  return 'repositories-queued';
}
