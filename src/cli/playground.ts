import type { Catalogue } from '../engine/catalogue.js';
import { listen, type Routes } from '../http/server.js';
import { PLAYGROUND_PATH, playgroundRoutes } from '../playground/routes.js';
import { messageOf } from '../server/environment.js';
import { stopSignal } from '../server/lifetime.js';
import { EXIT, UsageError } from './exit.js';
import { print, warn } from './terminal.js';

export async function run(catalogue: Catalogue, host: string, port: string): Promise<number> {
  if (!/^\d+$/.test(port) || Number(port) > 65_535)
    throw new UsageError(`--port must be a number from 0 to 65535, not ${port}`);
  const routes: Routes = {
    ...(await playgroundRoutes(catalogue)),
    'GET /': () => ({ status: 302, headers: { location: PLAYGROUND_PATH }, body: '' }),
  };
  const stopped = stopSignal();
  const listener = await listen(routes, host, Number(port), (error) =>
    warn(`error: ${messageOf(error)}`),
  ).catch((error: unknown) => {
    throw new UsageError(`${messageOf(error)}. Choose another --host or --port.`);
  });
  await print([`Listening on ${listener.url}${PLAYGROUND_PATH}\nPress Ctrl-C to stop.\n`]);
  await stopped;
  await listener.close();
  return EXIT.ok;
}
