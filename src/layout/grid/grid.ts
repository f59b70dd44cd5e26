export { flexLayout as gridLayout } from '../flex/flex.ts';
