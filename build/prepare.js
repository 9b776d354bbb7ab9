// Sets the checkout up as far as the stage named. This and setup/ are plain JavaScript, so that Node 20 runs them.
import { buildAndMend, strayLink } from './setup/global-git.js';
import { setUp } from './setup/stages.js';

const build = () => setUp(process.argv[2]);
const link = strayLink();
await (link === null ? build() : buildAndMend(link, build));
