import { Command, CommanderError, Option } from 'commander';
import type { Catalogue } from '../engine/catalogue.js';
import { ConfigError } from '../files/config-error.js';
import { WriteError } from '../files/write-changes.js';
import { SetupError } from '../server/environment.js';
import { describeClean, type CleanFlags } from './clean-flags.js';
import { EXIT, UsageError } from './exit.js';
import { packageVersion } from './package.js';
import { surviveClosedPipes, warn } from './terminal.js';

/** Runs one command and gives the exit status. Each command is loaded only when it is the one. */
export async function runProgram(catalogue: Catalogue, argv: readonly string[]): Promise<number> {
  surviveClosedPipes();
  let status: number = EXIT.ok;
  const program = new Command('pycleaner')
    .description('Keeps Python repositories free of deprecated code.')
    .version(packageVersion(catalogue))
    .addHelpText(
      'after',
      '\nStart with "pycleaner clean .", which shows a diff and changes nothing.',
    )
    .exitOverride();

  describeClean(program.command('clean')).action(async (targets: string[], flags: CleanFlags) => {
    status = await (await import('./clean.js')).run(catalogue, targets, flags);
  });

  program
    .command('list')
    .description('list the rewrites, with those of the config here')
    .argument('[family]', 'only this family')
    .addOption(
      new Option('--format <format>', 'output format').choices(['text', 'json']).default('text'),
    )
    .action(async (family: string | undefined, { format }: { format: string }) => {
      status = await (await import('./list.js')).run(catalogue, family, format);
    });

  program
    .command('explain')
    .description('show what a rewrite changes, what it leaves alone, and why')
    .argument('<id>', 'the id of a rewrite')
    .action(async (id: string) => {
      status = await (await import('./explain.js')).run(catalogue, id);
    });

  program
    .command('test')
    .description('check your own rewrites and run their examples')
    .argument('[path]', 'a project folder or a config file', '.')
    .action(async (path: string) => {
      status = await (await import('./test.js')).run(catalogue, path);
    });

  program
    .command('playground')
    .description('try the rewrites, and your own, in a browser')
    .option('--port <port>', 'the port to listen on', '8000')
    .option('--host <host>', 'the address to listen on', 'localhost')
    .action(async ({ host, port }: { host: string; port: string }) => {
      status = await (await import('./playground.js')).run(catalogue, host, port);
    });

  program
    .command('serve')
    .description('run the GitHub App, set up by environment variables or .env')
    .option('--register <public-url>', 'register a new app whose webhooks go to this address')
    .action(async ({ register }: { register?: string }) => {
      status = await (await import('./serve.js')).run(catalogue, register);
    });

  program
    .command('worker')
    .description("run jobs from a server's queue")
    .action(async () => {
      status = await (await import('./worker.js')).run(catalogue);
    });

  program
    .command('doctor')
    .description("check a server's set-up, and say how to mend it")
    .action(async () => {
      status = await (await import('./doctor.js')).run();
    });

  try {
    await program.parseAsync(argv);
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.error;
    const expected =
      error instanceof ConfigError ||
      error instanceof UsageError ||
      error instanceof WriteError ||
      error instanceof SetupError;
    // Left uncaught it would exit with 1, which means that --check found a change.
    warn(
      `error: ${expected ? error.message : error instanceof Error ? error.stack : String(error)}`,
    );
    return EXIT.error;
  }
}
