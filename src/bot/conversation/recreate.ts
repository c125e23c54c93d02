import { refresh } from '../clean/refresh.js';
import type { Session } from '../session.js';
import { recreated } from '../texts/replies.js';
import type { Order } from './order.js';

export async function recreate(session: Session, { pull }: Order): Promise<string> {
  await refresh(session, { latest: pull, cause: 'recreate' });
  return recreated(pull.head);
}
