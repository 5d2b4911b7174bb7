// The entry point of a worker thread.
export { fitColumns, fitReplicates } from '../steps/fit-site/perform.js';
