// Bundles the program: Node starts several times faster on a few files than on hundreds.
import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { appendFileSync, chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import { buildPlayground } from './playground.js';
import { writeRegistry } from './registry.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

// Libraries on the path of `clean`. The others stay outside, in node_modules.
const BUNDLED = [
  '@renovatebot/pep440',
  'commander',
  'diff',
  'fastest-levenshtein',
  'picocolors',
  'smol-toml',
  'toml-eslint-parser',
  'yaml',
  'zod',
];

// Only the config's share of zod is bundled. Shared with the server's, it would be four times the size.
const zodForConfigOnly = {
  name: 'zod-for-config-only',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^zod$/ }, ({ importer }) =>
      /[\\/]src[\\/]config[\\/]/.test(importer) ? undefined : { external: true },
    ),
};

// The script serves `clean` alone, so the other commands are left out of it.
const cleanOnly = {
  name: 'clean-only',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\// }, ({ path, kind, importer }) =>
      kind === 'dynamic-import' && basename(importer) === 'program.ts' && path !== './clean.js'
        ? { external: true }
        : undefined,
    );
    // Commander loads this for subcommands that are programs of their own, and we have none.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes(join('node_modules', 'commander'))
        ? { path, namespace: 'unused' }
        : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  logLevel: 'warning',
};

function buildModules() {
  return build({
    ...common,
    entryPoints: { program: 'src/main.ts' },
    outdir: 'dist',
    splitting: true,
    format: 'esm',
    // Bundled CommonJS libraries still require Node's own modules.
    banner: {
      js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
    },
    plugins: [zodForConfigOnly],
  });
}

/** The function that src/compiled-script.ts calls, and V8's compiled form of it. */
async function buildScript(name, entryPoint) {
  const outfile = `dist/${name}.script.js`;
  await build({
    ...common,
    entryPoints: [entryPoint],
    outfile,
    format: 'cjs',
    // Without the libraries' comments it is pure ASCII, which Node reads several times faster.
    minifyWhitespace: true,
    lineLimit: 120,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'scriptUrl' },
    banner: { js: '(function (require, scriptUrl) { "use strict";' },
    footer: { js: '})' },
    plugins: [cleanOnly],
  });
  if (!isAscii(readFileSync(outfile))) throw new Error(`${outfile} must be ASCII.`);
  // V8 would otherwise compile each function only at its first call.
  setFlagsFromString('--no-lazy');
  const script = new Script(readFileSync(outfile, 'utf8'));
  setFlagsFromString('--lazy');
  writeFileSync(`${outfile}.v8`, script.createCachedData());
}

function buildLaunchers() {
  return build({
    ...common,
    entryPoints: { main: 'src/launch.ts', 'clean-worker': 'src/launch-worker.ts' },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
  });
}

/** The cache knows a build by the worker's file, which is only a launcher. The script of `clean` has all the code that cleans. */
function stampWorker() {
  const digest = createHash('sha256').update(readFileSync('dist/clean.script.js')).digest('hex');
  appendFileSync('dist/clean-worker.cjs', `// Build ${digest}\n`);
}

writeRegistry();
rmSync('dist', { recursive: true, force: true });
await Promise.all([
  buildLaunchers(),
  buildModules(),
  buildScript('clean', 'src/main.ts'),
  buildScript('clean-worker', 'src/clean-worker.ts'),
]);
stampWorker();
await buildPlayground();
chmodSync('dist/main.cjs', 0o755);
