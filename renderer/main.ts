import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './theme/tokens.css';
import './theme/base.css';
import './theme/forms.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { announced, core } from './client.ts';
import App from './frame/App.vue';

// A failure here is a lost connection, which the window reports.
await Promise.all([
  core.project().then((project) => (announced.project.value = project)),
  core.jobs().then((jobs) => (announced.jobs.value = jobs)),
]).catch(() => {});

createApp(App).use(createPinia()).mount('#app');
