import { expose } from '../bridge.ts';
import { DOMException } from './dom-exception.ts';
import { reportException } from './errors.ts';
import './built-ins.ts';
import './performance.ts';
import './random.ts';

export { guarded, missing } from './errors.ts';
export { onFrame, queueTask, requestFrame } from './timers.ts';
export { DOMException, reportException };

expose({ DOMException, reportError: reportException });
