import fc from 'fast-check';

// `npm run validate` multiplies the number of cases; the seed never changes.
fc.configureGlobal({ seed: 20210615, numRuns: 30 * Number(process.env.PROPERTY_CASE_FACTOR ?? 1) });
