#!/usr/bin/env node
// Starts the bundled command from V8's code cache. Another version of Node rejects the cache and compiles the source.
const { closeSync, existsSync, openSync, readSync, statSync } = require('node:fs');
const { Script } = require('node:vm');

const filename = `${__dirname}/command.js`;
const cache = `${__dirname}/command.cache`;
const hasCache = existsSync(cache);
// Both files pass through the same memory, as fresh pages take longer to get than to fill.
const room = Buffer.allocUnsafeSlow(Math.max(statSync(filename).size, hasCache ? statSync(cache).size : 0));

function read(file) {
  const descriptor = openSync(file, 'r');
  let [length, more] = [0, 1];
  for (; more > 0; length += more) more = readSync(descriptor, room, length, room.length - length);
  closeSync(descriptor);
  return room.subarray(0, length);
}

const script = new Script(read(filename).toString('latin1'), {
  filename,
  cachedData: hasCache ? read(cache) : undefined,
});
script.runInThisContext()(require, {
  load: (name) => import(name),
  get url() {
    return require('node:url').pathToFileURL(filename).href;
  },
});
