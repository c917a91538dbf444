import type { SymmetricMatrix } from '../symmetric-matrix.js';
import { singularAt } from './pivoting.js';

const UNREACHED = 2 ** 30;
/** Keeps each scale and its reciprocal finite. */
const LARGEST_EXPONENT = 1000;

/** The matrix S A S, for a diagonal S of powers of two, which rounds nothing. */
export interface Equilibrated extends SymmetricMatrix {
  readonly scales: Float64Array;
}

/** The nonzero entries of both triangles, by column. An entry costs the negative of its binary exponent. */
interface Costs {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly costs: Int16Array;
}

/**
 * Scales a finite matrix as pivoting needs: no entry is much above 1, and one in each row and column is near 1.
 * Merely levelling the row maxima can drown a whole block of an indefinite matrix, depending on the units. The
 * scales of the matching with the largest product cannot (Duff and Koster; Duff and Pralet).
 */
export function equilibrate(matrix: SymmetricMatrix): Equilibrated {
  const { pattern, values } = matrix;
  const { size, columnStarts, rows } = pattern;
  const matching = new CheapestMatching(costsOf(matrix));
  for (let column = 0; column < size; column++) matching.add(column);
  const scales = new Float64Array(size).map((_, i) => {
    const exponent = Math.floor((matching.rowPrices[i] + matching.columnPrices[i]) / 2);
    return 2 ** Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, exponent));
  });
  const scaled = new Float64Array(values.length);
  for (let column = 0; column < size; column++) {
    for (let entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
      scaled[entry] = values[entry] * scales[rows[entry]] * scales[column];
    }
  }
  return { pattern, values: scaled, scales };
}

function costsOf({ pattern, values }: SymmetricMatrix): Costs {
  const { size, columnStarts } = pattern;
  const forEachNonzero = (visit: (row: number, column: number, value: number) => void): void => {
    for (let column = 0; column < size; column++) {
      for (let entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
        if (values[entry] !== 0) visit(pattern.rows[entry], column, values[entry]);
      }
    }
  };
  const starts = new Int32Array(size + 1);
  forEachNonzero((row, column) => {
    starts[column + 1]++;
    if (row !== column) starts[row + 1]++;
  });
  for (let column = 0; column < size; column++) starts[column + 1] += starts[column];
  const next = starts.slice();
  const rows = new Int32Array(starts[size]);
  const costs = new Int16Array(rows.length);
  forEachNonzero((row, column, value) => {
    costs[next[column]] = costs[next[row]] = -Math.floor(Math.log2(Math.abs(value)));
    rows[next[row]] = column;
    rows[next[column]++] = row;
    if (row !== column) next[row]++;
  });
  return { starts, rows, costs };
}

/**
 * The Hungarian method. The prices of a row and a column never add up to more than the cost of their entry, and
 * add up to just that where the two are matched.
 */
class CheapestMatching {
  readonly rowPrices: Int32Array;
  readonly columnPrices: Int32Array;
  private readonly columnOfRow: Int32Array;
  private readonly rowOfColumn: Int32Array;
  private readonly distances: Int32Array;
  /** The column from which the search came to each row. */
  private readonly origins: Int32Array;

  constructor(private readonly entries: Costs) {
    const { starts, costs } = entries;
    const size = starts.length - 1;
    this.rowPrices = new Int32Array(size).map((_, i) => {
      let least = UNREACHED;
      for (let entry = starts[i]; entry < starts[i + 1]; entry++) least = Math.min(least, costs[entry]);
      return least >> 1;
    });
    this.columnPrices = this.rowPrices.slice();
    this.columnOfRow = new Int32Array(size).fill(-1);
    this.rowOfColumn = new Int32Array(size).fill(-1);
    this.distances = new Int32Array(size).fill(UNREACHED);
    this.origins = new Int32Array(size);
  }

  /** Matches one more column, by the shortest path that alternates to a free row. */
  add(start: number): void {
    const { rowPrices, columnPrices, columnOfRow, rowOfColumn, distances, origins } = this;
    const reached: number[] = [];
    const freeRow = this.search(start, reached);
    const length = distances[freeRow];
    columnPrices[start] += length;
    for (const row of reached) {
      if (distances[row] < length) {
        rowPrices[row] -= length - distances[row];
        columnPrices[columnOfRow[row]] += length - distances[row];
      }
      distances[row] = UNREACHED;
    }
    for (let row = freeRow; row >= 0;) {
      const column = (columnOfRow[row] = origins[row]);
      [row, rowOfColumn[column]] = [rowOfColumn[column], row];
    }
  }

  /** Dijkstra's search for the nearest free row, with one bucket for each whole distance. */
  private search(start: number, reached: number[]): number {
    const { rowPrices, columnPrices, columnOfRow, distances, origins } = this;
    const { starts, rows, costs } = this.entries;
    const buckets: (number[] | undefined)[] = [];
    let freeRow = -1;
    let shortest = UNREACHED;
    const scan = (column: number, base: number): void => {
      for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
        const row = rows[entry];
        const distance = base + costs[entry] - rowPrices[row] - columnPrices[column];
        if (distance >= distances[row] || distance >= shortest) continue;
        if (distances[row] === UNREACHED) reached.push(row);
        distances[row] = distance;
        origins[row] = column;
        if (columnOfRow[row] >= 0) (buckets[distance] ??= []).push(row);
        else [freeRow, shortest] = [row, distance];
      }
    };
    scan(start, 0);
    for (let distance = 0; distance < Math.min(shortest, buckets.length); distance++) {
      for (const row of buckets[distance] ?? []) {
        if (distances[row] === distance && distance < shortest) scan(columnOfRow[row], distance);
      }
    }
    if (freeRow < 0) throw singularAt(start);
    return freeRow;
  }
}
