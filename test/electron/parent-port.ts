// Gives a child process of Node the `process.parentPort` of Electron's utility processes.
Object.assign(process, {
  parentPort: {
    postMessage: (message: object) => process.send!(message),
    on: (_: 'message', listener: (event: { data: unknown }) => void) =>
      process.on('message', (data) => listener({ data })),
  },
});
