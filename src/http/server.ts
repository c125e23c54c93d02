// The little HTTP plumbing that the playground and the server share.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';

export interface Reply {
  status: number;
  body: string | Buffer;
  headers?: OutgoingHttpHeaders;
}

/** By method and path, as in `GET /healthz`. */
export type Routes = Record<string, (request: IncomingMessage) => Reply | Promise<Reply>>;

export interface Listener {
  url: string;
  /** Answers the requests under way, for a short while, and takes no more. */
  close(): Promise<void>;
}

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers?: OutgoingHttpHeaders,
  ) {
    super(message);
  }
}

const CLOSE_GRACE_MS = 3000;
/** Longer than the usual proxies keep an idle connection, so that it is never closed under them. */
const KEEP_ALIVE_MS = 65_000;

export async function listen(
  routes: Routes,
  host: string,
  port: number,
  onError: (error: unknown) => void,
): Promise<Listener> {
  const answer = async (request: IncomingMessage): Promise<Reply> => {
    const method = request.method === 'HEAD' ? 'GET' : request.method;
    const path = request.url?.split('?')[0]?.replace(/(.)\/$/, '$1');
    try {
      return (
        (await routes[`${method} ${path}`]?.(request)) ?? { status: 404, body: 'Not found.\n' }
      );
    } catch (error) {
      if (error instanceof HttpError)
        return { status: error.status, headers: error.headers, body: `${error.message}\n` };
      onError(error);
      return { status: 500, body: 'Internal error.\n' };
    }
  };
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: 60_000 },
    (request, response) => {
      void answer(request).then(({ status, headers, body }) => {
        if (!server.listening) response.setHeader('connection', 'close');
        response
          .writeHead(status, {
            'content-type': 'text/plain; charset=utf-8',
            'x-content-type-options': 'nosniff',
            ...headers,
          })
          .end(body);
      });
    },
  );
  await once(server.listen(port, host), 'listening');

  const address = server.address();
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${typeof address === 'object' ? address?.port : port}`,
    async close() {
      const deadline = setTimeout(() => server.closeAllConnections(), CLOSE_GRACE_MS);
      await once(server.close(), 'close');
      clearTimeout(deadline);
    },
  };
}

/** Past the limit the rest is read and thrown away, so that the sender gets to see the refusal. */
export function readBody(
  request: IncomingMessage,
  limit: number,
  refusal: string,
): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limit) chunks.push(chunk);
      else reject(new HttpError(413, refusal));
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString()));
    request.on('error', () => reject(new HttpError(400, 'The request was cut short.')));
  });
}
