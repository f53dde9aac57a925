export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  /** What is going on, in the user's words. */
  stage: string;
  /** Results so far, for work that can show them early. The operation's type says what they are. */
  partial?: unknown;
}

export type ReportProgress = (progress: Progress) => void;
