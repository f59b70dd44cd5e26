import type { operations } from '../../host/runtime/operations.ts';
import { bind } from '../bridge.ts';

export const host = bind<typeof operations>('runtime');
