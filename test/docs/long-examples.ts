/** The programs of docs/examples that are too long for `npm test`. `npm run validate` runs them. */
export const longExamples = ['start.ts', 'parameter-study.ts'];
