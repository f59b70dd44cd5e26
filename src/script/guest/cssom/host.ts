import type { operations } from '../../host/cssom/operations.ts';
import { bind } from '../bridge.ts';

export const host = bind<typeof operations>('cssom');
