export { preOrder } from 'espalier';
