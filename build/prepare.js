// Sets the checkout up as far as the stage named. This and setup/ are plain JavaScript, so that Node 20 runs them.
import { setUp } from './setup/stages.js';

await setUp(process.argv[2]);
