import { ref, shallowRef } from 'vue';
import { connect } from '../core/api/client.ts';
import type { JobInfo, ProjectInfo } from '../core/api/protocol.ts';

/** What the core last said of itself. The stores present it. */
export const announced = {
  project: shallowRef<ProjectInfo | null>(null),
  jobs: shallowRef<readonly JobInfo[]>([]),
  isLost: ref(false),
};

/** The core's API. Every call returns a promise, and a refusal is an Error whose message is for the user. */
export const core = connect(location.href, {
  projectChanged: (project) => void (announced.project.value = project),
  jobsChanged: (jobs) => void (announced.jobs.value = jobs),
  connectionLost: () => void (announced.isLost.value = true),
});
