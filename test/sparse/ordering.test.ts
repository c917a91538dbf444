import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analysisOf } from '../../src/sparse/factor/analysis.js';
import { factorStatistics, matrixFromRows, matrixFromTriplets, sparseLdlt } from '../../src/sparse/index.js';
import { flowCut } from '../../src/sparse/ordering/flow-cut.js';
import { graphCut } from '../../src/sparse/ordering/graph-cut.js';
import { graphOf } from '../../src/sparse/ordering/graph.js';
import { HIGH, LOW, SEPARATOR } from '../../src/sparse/ordering/region.js';
import { sweepCut } from '../../src/sparse/ordering/sweep-cut.js';
import { backwardError, laplacian, mapEntries, randomNumbers, randomVector, shellLike } from './support.js';

const sparse = fc
  .record({
    size: fc.integer({ min: 2, max: 300 }),
    edgesPerNode: fc.constantFrom(0.4, 1, 3),
    seed: fc.integer(),
  })
  .map(({ size, edgesPerNode, seed }) => {
    const random = randomNumbers(seed);
    const index = () => Math.floor(Math.abs(random()) * size);
    const edges = Array.from({ length: Math.ceil(edgesPerNode * size) }, () => [index(), index(), random()]);
    const diagonal = Array.from({ length: size }, (_, i) => [i, i, 30]);
    return { ...matrixFromTriplets(size, [...edges, ...diagonal]), index };
  });

function wholeRegion(pattern) {
  const graph = graphOf(pattern);
  const nodes = graph.weights.map((_, node) => node);
  return { graph, nodes, places: nodes, loads: Float64Array.from(graph.weights) };
}

describe('the ordering', () => {
  it('treats the three unknowns of a control point as one node', () => {
    expect([...graphOf(shellLike({ rows: 9 }).pattern).weights]).toEqual(Array(81).fill(3));
  });

  it('analyses a pattern once', () => {
    const { pattern } = laplacian(4);
    expect(analysisOf(pattern)).toBe(analysisOf(pattern));
  });

  it('only makes cuts that no edge crosses', () => {
    fc.assert(
      fc.property(sparse, ({ pattern, index }) => {
        const region = wholeRegion(pattern);
        const { edgeStarts, neighbours } = region.graph;
        const keys = region.nodes.map(() => index() % region.nodes.length);
        for (const { sides } of [sweepCut(region, keys), flowCut(region, keys), graphCut(region)].filter(
          Boolean,
        )) {
          const crosses = (node) =>
            sides[node] === LOW &&
            neighbours
              .subarray(edgeStarts[node], edgeStarts[node + 1])
              .some((other) => sides[other] === HIGH);
          expect(region.nodes.some(crosses)).toBe(false);
        }
      }),
    );
  });

  it.each([
    [{ rows: 30, columns: 14, degree: 2 }, 2 * 14],
    [{ rows: 30, columns: 14, degree: 4 }, 4 * 14],
    [{ rows: 40, columns: 10, closed: true }, 2 * 3 * 10],
    [{ rows: 15, columns: 14, patches: 2 }, 2 * 14],
  ])('finds the thinnest separator of %j from the edges alone', (shape, points) => {
    const { sides } = graphCut(wholeRegion(shellLike(shape).pattern));
    expect(sides.filter((side) => side === SEPARATOR)).toHaveLength(points);
  });

  it('gives a right factor for any graph and any hint', () => {
    fc.assert(
      fc.property(sparse, fc.constantFrom(0, 1, 2 ** 22), ({ pattern, values, index }, spread) => {
        const gridPositions = new Int32Array(3 * pattern.size).map(() => spread * (index() - 100));
        const factorization = sparseLdlt().analyze({ ...pattern, gridPositions });
        const b = randomVector(pattern.size);
        expect(factorization.factor(values)).toBe(0);
        expect(backwardError({ pattern, values }, factorization.solve(b), b)).toBeLessThan(2e-15);
      }),
    );
  });

  // The entries of the factor by CHOLMOD 3.0.14 with METIS 5.1.0, as bench/native reports them.
  it.each([
    [{ rows: 63 }, 4_689_135],
    [{ rows: 63, closed: true }, 5_743_125],
    [{ rows: 32, columns: 63, patches: 2, closed: true }, 5_134_887],
    [{ rows: 63, hint: false }, 4_689_135],
  ])('fills in no more than METIS on %j', (shape, metisEntries) => {
    expect(factorStatistics(shellLike(shape).pattern).entries).toBeLessThan(metisEntries);
  });

  it('is not misled by a hint that is wrong', () => {
    const { pattern } = shellLike({ rows: 40 });
    const gridPositions = pattern.gridPositions.map((_, k) => (k % 3 === 0 ? 0 : (k * k) % 41));
    const misled = factorStatistics({ ...pattern, gridPositions });
    expect(misled.entries).toBeLessThan(1.15 * factorStatistics(pattern).entries);
  });

  it('puts an unknown that is tied to a whole edge in one separator', () => {
    const matrix = shellLike({ rows: 24 });
    const { size, gridPositions } = matrix.pattern;
    const triplets = Array.from({ length: 3 * 24 }, (_, i) => [i, 36, 1]);
    mapEntries(matrix, (value, i, j) => triplets.push([i, j, value]));
    const tied = factorStatistics({ ...matrixFromTriplets(size, triplets).pattern, gridPositions });
    expect(tied.entries).toBeLessThan(1.05 * factorStatistics(matrix.pattern).entries);
  });

  it('counts the entries and flops of a dense factor', () => {
    const { pattern } = matrixFromRows(Array(10).fill(Array(10).fill(1)));
    expect(factorStatistics(pattern)).toMatchObject({ entries: 55, flops: 385 });
  });
});
