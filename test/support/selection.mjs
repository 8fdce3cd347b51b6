// Which end-to-end tests this run takes. test/run.mjs sets the variable.
export const ALL = !!process.env.ALL_TESTS;

/** The options of a test that is slow, or that repeats another. Only `--all` runs it. */
export const ONLY_WITH_ALL = { skip: !ALL && 'runs with --all' };
