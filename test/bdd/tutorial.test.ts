import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as bdd from '../../bdd/index.js';

/** Runs a page's `js` blocks as one program, in which `expression; // => value` is an assertion. */
test('the tutorial runs and gives the values that it shows', () => {
  const page = readFileSync(new URL('../../docs/obdd-tutorial.md', import.meta.url), 'utf8');
  const program = Array.from(page.matchAll(/^```js\n(.*?)^```/gms), ([, block]) => block)
    .join('')
    .replace(/^import (.*) from 'tacit-flow\/bdd';$/gm, 'const $1 = bdd;')
    .replace(/^(.*); \/\/ => (.*)$/gm, 'expect($1).toEqual($2);');
  expect.assertions(page.match(/; \/\/ => /g).length);
  new Function('bdd', 'expect', program)(bdd, expect);
});
