// GitHub never repeats a failed delivery by itself, but lists them and sends one again on request.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Logger } from 'pino';
import type { Probot } from 'probot';
import { z } from 'zod';

const MINUTE_MS = 60_000;
/** How long GitHub keeps a delivery. */
const WINDOW_MS = 3 * 24 * 60 * MINUTE_MS;
/** A delivery can appear in the list some minutes after its time. */
const LATENESS_MS = 15 * MINUTE_MS;

const progress = z.object({ version: z.literal(1), settledBefore: z.number() });

const listedDelivery = z.object({
  id: z.union([z.bigint(), z.number()]),
  guid: z.string(),
  delivered_at: z.string().transform(Date.parse),
  redelivery: z.boolean(),
  status_code: z.number(),
});
type PastDelivery = z.infer<typeof listedDelivery>;

/** Asks again for each event that has never arrived. Returns how many were asked for. */
export async function redeliverFailed(
  app: Probot,
  dataFolder: string,
  log: Logger,
): Promise<number> {
  const github = await app.auth();
  const file = join(dataFolder, 'redelivery.json');
  const now = Date.now();
  const failed = await listFailed(app, Math.max(await readProgress(file), now - WINDOW_MS));

  let asked = 0;
  for (const { first, last, attempts } of failed) {
    // An event that keeps failing is asked for after 4, 8, 16... minutes.
    if (attempts > 1 && now < last.delivered_at + 2 ** attempts * MINUTE_MS) continue;
    try {
      await github.request(`POST /app/hook/deliveries/${first.id}/attempts`);
      log.info({ delivery: first.guid }, 'Asked GitHub to send a failed delivery again');
      asked += 1;
    } catch (error) {
      log.warn(
        { delivery: first.guid, err: error },
        'GitHub would not send a failed delivery again',
      );
      // The rest can wait for the next round: calls made during a rate limit prolong it.
      if (z.object({ status: z.literal([403, 429]) }).safeParse(error).success) break;
    }
  }

  const settledBefore = Math.min(now - LATENESS_MS, failed[0]?.first.delivered_at ?? Infinity);
  await writeFile(file, JSON.stringify({ version: 1, settledBefore }));
  return asked;
}

/** Events first sent since then, of which every attempt failed. Oldest first. */
async function listFailed(
  app: Probot,
  since: number,
): Promise<{ first: PastDelivery; last: PastDelivery; attempts: number }[]> {
  const github = await app.auth();
  const arrived = new Set<string>();
  const failures = new Map<string, PastDelivery[]>();
  for await (const { data } of github.paginate.iterator('GET /app/hook/deliveries', {
    per_page: 100,
  })) {
    const recent = z
      .array(listedDelivery)
      .parse(data)
      .filter(({ delivered_at }) => delivered_at >= since);
    for (const delivery of recent) {
      if (delivery.status_code >= 200 && delivery.status_code < 300) arrived.add(delivery.guid);
      else failures.set(delivery.guid, [...(failures.get(delivery.guid) ?? []), delivery]);
    }
    if (recent.length < data.length) break;
  }
  return [...failures]
    .flatMap(([guid, newestFirst]) => {
      const [last] = newestFirst;
      const first = newestFirst.find(({ redelivery }) => !redelivery);
      return first && last && !arrived.has(guid)
        ? [{ first, last, attempts: newestFirst.length }]
        : [];
    })
    .reverse()
    .sort((a, b) => a.first.delivered_at - b.first.delivered_at);
}

/** The file only saves calls. Without it, the whole window is read. */
async function readProgress(file: string): Promise<number> {
  try {
    return progress.parse(JSON.parse(await readFile(file, 'utf8'))).settledBefore;
  } catch {
    return 0;
  }
}
