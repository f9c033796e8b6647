import type { LimitError } from '../problem/errors.js';
import type { Report } from './report.js';

/** A budget ran out where there are no bounds to report. */
export function reportStopped({ resource, message }: LimitError): Report {
  return {
    status: 'limit',
    json: () => ({ status: 'limit', resource, message }),
    text: () => [`Stopped: ${message}`],
  };
}
