// Each worker would otherwise compile all that it runs anew.
import { runCompiledScript } from './compiled-script.js';

runCompiledScript('clean-worker');
