import { processIo } from './process-io.js';
import { run } from './run.js';

// No handler for Ctrl-C: it could not run during a solve, while the default ends the process at once.
run(process.argv.slice(2), processIo).then((exitCode) => {
  process.exitCode = exitCode;
});
