/** Counting spanning trees with Kirchhoff's theorem, on a connected multigraph. */

/** A Laplacian less its last row and column: symmetric and positive definite. Row by row. */
export interface Laplacian {
  readonly size: number;
  readonly cells: Float64Array;
}

/** `ends` lists each edge's two vertices, numbered from 0. */
export function laplacianOf(vertexCount: number, ends: readonly number[]): Laplacian {
  const size = vertexCount - 1;
  const cells = new Float64Array(size * size);
  for (let i = 0; i < ends.length; i++) {
    const u = ends[i];
    const v = ends[i ^ 1];
    if (u === size) continue;
    cells[u * size + u]++;
    if (v < size) cells[u * size + v]--;
  }
  return { size, cells };
}

/** Products of two residues stay below 2^42, so 2,048 of them add up exactly in a double. */
const PRIME_LIMIT = 2 ** 21;
const primes: number[] = [];

function primeAt(index: number): number {
  for (
    let candidate = (primes.at(-1) ?? PRIME_LIMIT + 1) - 2;
    primes.length <= index;
    candidate -= 2
  ) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) primes.push(candidate);
  }
  return primes[index];
}

/**
 * The exact determinant, which is the number of spanning trees: found modulo enough primes to pass
 * the product of the diagonal, which bounds it, and put together by the Chinese remainder theorem.
 */
export function determinant(laplacian: Laplacian): bigint {
  const { size, cells } = laplacian;
  let bitsLeft = 1;
  for (let i = 0; i < size; i++) bitsLeft += Math.log2(cells[i * size + i]);
  const lower = new Float64Array(size * size);
  let result = 0n;
  let modulus = 1n;
  for (let index = 0; bitsLeft > 0; index++) {
    const prime = primeAt(index);
    const reduce = (value: number): number => value - Math.floor(value / prime) * prime;
    const pivots = factor(laplacian, lower, reduce, (value) => inverseModulo(value, prime));
    // A pivot that the prime happens to divide spoils this prime only.
    if (pivots.includes(0)) continue;
    const residue = pivots.reduce((product, pivot) => reduce(product * pivot), 1);
    const big = BigInt(prime);
    const gap = reduce(residue - Number(result % big));
    result += modulus * BigInt(reduce(gap * inverseModulo(Number(modulus % big), prime)));
    modulus *= big;
    bitsLeft -= Math.log2(prime);
  }
  return result;
}

/**
 * A function from an edge to the share of spanning trees that hold it: its effective resistance.
 */
export function resistances(laplacian: Laplacian): (u: number, v: number) => number {
  const { size } = laplacian;
  const lower = new Float64Array(size * size);
  const pivots = factor(laplacian, lower, (value) => value, (value) => 1 / value);
  // Row u is column u of the factor's inverse, scaled; the grounded last vertex's row stays zero.
  const points = new Float64Array((size + 1) * size);
  for (let u = 0; u < size; u++) {
    const row = u * size;
    points[row + u] = 1;
    for (let i = u + 1; i < size; i++) {
      points[row + i] = -dot(lower, i * size + u, points, row + u, i - u);
    }
    for (let i = u; i < size; i++) points[row + i] /= Math.sqrt(pivots[i]);
  }
  return (u, v) => {
    let sum = 0;
    for (let i = 0; i < size; i++) sum += (points[u * size + i] - points[v * size + i]) ** 2;
    return sum;
  };
}

/** Factors the matrix as L D Lᵀ in the given arithmetic. Writes L to `lower`, and returns D. */
function factor(
  { size, cells }: Laplacian,
  lower: Float64Array,
  reduce: (value: number) => number,
  invert: (value: number) => number,
): number[] {
  const pivots: number[] = [];
  const inverses: number[] = [];
  /** The present row of L D. */
  const scaled = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      scaled[j] = reduce(cells[i * size + j] - dot(scaled, 0, lower, j * size, j));
      if (j < i) lower[i * size + j] = reduce(scaled[j] * inverses[j]);
    }
    pivots.push(scaled[i]);
    inverses.push(invert(scaled[i]));
  }
  return pivots;
}

/** Four sums side by side, so that each addition need not wait for the last. */
function dot(a: Float64Array, atA: number, b: Float64Array, atB: number, length: number): number {
  let first = 0, second = 0, third = 0, fourth = 0;
  const end = atA + length;
  for (; atA + 3 < end; atA += 4, atB += 4) {
    first += a[atA] * b[atB];
    second += a[atA + 1] * b[atB + 1];
    third += a[atA + 2] * b[atB + 2];
    fourth += a[atA + 3] * b[atB + 3];
  }
  while (atA < end) first += a[atA++] * b[atB++];
  return first + second + third + fourth;
}

/** By the extended Euclidean algorithm. Zero for zero. */
function inverseModulo(value: number, prime: number): number {
  let [remainder, nextRemainder, factor, nextFactor] = [prime, value, 0, 1];
  while (nextRemainder !== 0) {
    const quotient = Math.floor(remainder / nextRemainder);
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return (factor + prime) % prime;
}
