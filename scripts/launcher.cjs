#!/usr/bin/env node
// Starts the bundled command from V8's code cache. Another version of Node rejects the cache and compiles the source.
const { existsSync, readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const filename = `${__dirname}/command.js`;
const cache = `${__dirname}/command.cache`;
const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
script.runInThisContext()(require, {
  load: (name) => import(name),
  get url() {
    return require('node:url').pathToFileURL(filename).href;
  },
});
