export interface Settings {
  /** Small inputs and few repeats: shows that the suite runs, and little else. */
  readonly quick: boolean;
}

/** What a suite's file exports. It prints tables, and throws if two contestants disagree. */
export interface Suite {
  run(settings: Settings): void | Promise<void>;
}
