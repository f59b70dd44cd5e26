import type { operations } from '../../host/web/operations.ts';
import { bind } from '../bridge.ts';

export const host = bind<typeof operations>('web');
