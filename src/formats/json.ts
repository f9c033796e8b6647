import type { Format } from './format.js';
import { locateInJson, parseJson } from './json-syntax.js';
import { readNetworkDocument } from './network-document.js';

export const json: Format = {
  name: 'json',
  extensions: ['.json'],
  signature: /^\s*(?:\/\/.*\n\s*)*[{[]/,
  options: [],
  read(source, { file }) {
    const text = source.text();
    return readNetworkDocument(parseJson(text, file), (path) => locateInJson(text, path, file));
  },
};
