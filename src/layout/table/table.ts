export { flowLayout as tableLayout } from '../block/flow.ts';
