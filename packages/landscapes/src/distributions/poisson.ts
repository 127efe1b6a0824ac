/** The Poisson quantile function, by search in a table of every count that can occur. */
export function poissonQuantile(mean: number): (p: number) => number {
  const spread = 10 * Math.sqrt(mean) + 30;
  const least = Math.max(0, Math.floor(mean - spread));
  const cumulative = new Float64Array(Math.ceil(mean + spread) - least);
  let [weight, total] = [1, 0];
  for (let at = 0; at < cumulative.length; at++) {
    total += weight;
    cumulative[at] = total;
    weight *= mean / (least + at + 1);
  }
  return (p) => {
    let low = 0;
    let high = cumulative.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cumulative[middle] >= p * total) high = middle;
      else low = middle + 1;
    }
    return least + low;
  };
}
