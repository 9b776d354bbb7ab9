/** The programs of dist/, each with its source. */
export const CORE_ENTRIES = {
  onset: 'core/cli/main.ts',
  index: 'core/index.ts',
  'run-process': 'core/library/run-process.ts',
  'algebra-worker': 'core/linalg/threads/algebra-worker.ts',
  'study-worker': 'core/jobs/study-worker.ts',
  'view-worker': 'core/jobs/views/view-worker.ts',
};
