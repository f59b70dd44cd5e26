export { flowLayout as controlLayout } from '../block/flow.ts';
