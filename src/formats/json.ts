import type { Format } from './format.js';
import { locateInJson, parseJson } from './json-syntax.js';
import { readNetworkDocument } from './network-document.js';
import { suspicionsAbout } from './suspicions.js';

export const json: Format = {
  name: 'json',
  extensions: ['.json'],
  signature: /^\s*(?:\/\/.*\n\s*)*[{[]/,
  options: [],
  read(source, { file, onWarning }) {
    const text = source.text();
    const network = readNetworkDocument(parseJson(text, file), (path) => locateInJson(text, path, file));
    if (onWarning) for (const warning of suspicionsAbout(network)) onWarning(warning);
    return network;
  },
};
