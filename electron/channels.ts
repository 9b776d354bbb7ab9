/** The names of the messages between the page's preload script and the shell. */
export const CHANNELS = {
  chooseFile: 'onset:choose-file',
  chooseSavePath: 'onset:choose-save-path',
  command: 'onset:command',
} as const;

/** What the shell may ask of the core process. The page has its own connection. */
export interface CoreControl {
  /** Gives the page's address. */
  start(): Promise<string>;
  openFile(path: string): Promise<void>;
  countJobs(): Promise<number>;
  /** Stops the jobs and closes the project. */
  close(): Promise<void>;
}
