import { readProblem } from '../src/index.js';

export const modelOf = (text, set = undefined) => readProblem(text, { format: 'model', set });
