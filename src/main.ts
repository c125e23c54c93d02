#!/usr/bin/env node
import { families, rewrites } from '../rewrites/registry.js';
import { runProgram } from './cli/program.js';

const workerFile = new URL('clean-worker.cjs', import.meta.url);
void runProgram({ rewrites, families, workerFile }, process.argv).then(
  (status) => (process.exitCode = status),
);
