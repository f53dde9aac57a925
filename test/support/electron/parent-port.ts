/** Loaded ahead of a job's entry, to make a forked process look like a utility process from the inside. */
const send = process.send!.bind(process);

Object.assign(process, {
  send: undefined,
  parentPort: {
    postMessage: (message: unknown) => send(structuredClone(message)),
    on: (_event: 'message', listener: (event: object) => void) =>
      process.on('message', (message) => listener({ data: structuredClone(message), ports: [] })),
  },
});

// In a utility process, a stray rejection does not end the process.
process.on('unhandledRejection', () => {});
