import { families, rewrites } from '../rewrites/registry.js';
import { serveTasks } from './workers/worker.js';

serveTasks({ rewrites, families });
