export interface Random {
  /** In [0, 1). */
  uniform(): number;
  normal(): number;
  poisson(mean: number): number;
}

/** A small seeded generator, so that every simulation and every range is the same on every run. */
export function seededRandom(seed: number): Random {
  let state = seed >>> 0;

  // A Weyl sequence through an integer hash: neighbouring seeds give unrelated streams.
  function uniform(): number {
    state = (state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  function wait(): number {
    return -Math.log(1 - uniform());
  }

  function normal(): number {
    return Math.sqrt(2 * wait()) * Math.cos(2 * Math.PI * uniform());
  }

  // Counts arrivals in `mean` units of time, which stays exact where exp(-mean) would underflow.
  function poisson(mean: number): number {
    let count = 0;
    for (let time = wait(); time < mean; time += wait()) count++;
    return count;
  }

  return { uniform, normal, poisson };
}
