/** The entry of a thread of the pool. It is bundled on its own. */
import { parentPort, workerData } from 'node:worker_threads';
import { studyPoint } from './study.js';

parentPort?.postMessage(studyPoint(workerData.study, workerData.point));
