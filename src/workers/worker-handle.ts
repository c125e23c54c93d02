import { parserProcessOptions } from './parser-process.js';
import { yieldToWebhooks } from './priority.js';
import type { CleanerSettings } from './settings.js';
import { failure, type CleanTask, type Outcome } from './task.js';
import type { WorkerReply, WorkerRequest } from './worker.js';

interface Channel {
  send(request: WorkerRequest): void;
  stop(): void;
}

interface Listeners {
  reply(reply: WorkerReply): void;
  died(cause: string): void;
}

type Connect = (listeners: Listeners) => Channel;

export async function threadOf(file: URL, onReady: () => void): Promise<Connect> {
  const { Worker } = await import('node:worker_threads');
  return ({ reply, died }) => {
    const worker = new Worker(file);
    worker.once('message', onReady);
    worker.on('message', reply);
    worker.on('error', (error) => died(error.message));
    worker.on('exit', (code) => died(`exit code ${code}`));
    return { send: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
  };
}

/** Unlike a thread, a process can be stopped inside native code, and crashes alone. */
export async function processOf(file: URL): Promise<Connect> {
  const { fork } = await import('node:child_process');
  return ({ reply, died }) => {
    const child = fork(file, parserProcessOptions());
    yieldToWebhooks(child.pid);
    child.on('message', reply);
    child.on('error', (error) => died(error.message));
    child.on('exit', (code, signal) => died(signal ?? `exit code ${code}`));
    return { send: (request) => child.send(request), stop: () => child.kill('SIGKILL') };
  };
}

interface Pending {
  task: CleanTask;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** A worker seen from outside. When a file kills or stalls it, that file fails and a new worker takes over. */
export class WorkerHandle {
  private channel?: Channel;
  private isReady = false;
  private timer?: NodeJS.Timeout;
  private readonly pending: Pending[] = [];
  private readonly sent = new Map<CleanerSettings, number>();

  constructor(
    private readonly connect: Connect,
    private readonly timeoutMs?: number,
  ) {}

  /** Otherwise the first task starts it. */
  start(): Channel {
    return (this.channel ??= this.open());
  }

  run(task: CleanTask): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.pending.push({ task, resolve, reject });
      this.send(task);
      if (this.pending.length === 1) this.watch();
    });
  }

  /** Unanswered tasks are rejected with the reason. */
  stop(reason?: unknown): void {
    this.disconnect();
    for (const { reject } of this.pending.splice(0)) reject(reason);
  }

  private send({ settings, corpus, ...task }: CleanTask): void {
    const channel = this.start();
    const known = this.sent.get(settings);
    const isFirst = this.sent.size === 0;
    const settingsId = known ?? this.sent.size;
    this.sent.set(settings, settingsId);
    channel.send({
      ...task,
      settingsId,
      corpus: isFirst ? corpus : undefined,
      settings: known === undefined ? settings : undefined,
    });
  }

  private open(): Channel {
    const channel = this.connect({
      reply: (reply) => {
        if (channel !== this.channel) return;
        if (reply === 'ready') this.isReady = true;
        else this.pending.shift()?.resolve(reply);
        this.watch();
      },
      died: (cause) => {
        if (channel !== this.channel) return;
        if (this.isReady) this.replace(`the parser crashed on it (${cause})`);
        else this.stop(new Error(`A worker could not start: ${cause}`));
      },
    });
    return channel;
  }

  private watch(): void {
    clearTimeout(this.timer);
    const { timeoutMs } = this;
    if (timeoutMs === undefined || !this.isReady || this.pending.length === 0) return;
    this.timer = setTimeout(
      () => this.replace(`it took longer than the limit of ${timeoutMs / 1000} s`),
      timeoutMs,
    );
  }

  private replace(cause: string): void {
    this.disconnect();
    this.pending.shift()?.resolve(failure(cause));
    for (const { task } of this.pending) this.send(task);
  }

  private disconnect(): void {
    clearTimeout(this.timer);
    this.channel?.stop();
    this.channel = undefined;
    this.isReady = false;
    this.sent.clear();
  }
}
