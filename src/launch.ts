#!/usr/bin/env node
// The executable, built as CommonJS since Node's loader of ES modules is slow to start. `clean` runs
// on every commit, so it starts from one script that the build has compiled ahead of time. The other
// commands load the same program as ordinary modules.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runCompiledScript } from './compiled-script.js';

if (process.argv[2] === 'clean') runCompiledScript('clean');
else void import(pathToFileURL(join(__dirname, 'program.js')).href);
