// Textbook formulas, which share no code with the samplers.

function massesByRatio(logFirst, last, ratio) {
  const logs = [logFirst];
  for (let count = 0; count < last; count++) logs.push(logs[count] + Math.log(ratio(count)));
  return logs.map(Math.exp);
}

const farTail = (mean) => Math.ceil(mean + 12 * Math.sqrt(mean) + 30);

export const poissonMasses = (mean) =>
  massesByRatio(-mean, farTail(mean), (count) => mean / (count + 1));

export const binomialMasses = (trials, p) =>
  massesByRatio(
    trials * Math.log1p(-p),
    Math.min(trials, farTail(trials * p)),
    (count) => ((trials - count) / (count + 1)) * (p / (1 - p)),
  );

function logGamma(x) {
  if (x < 30) return logGamma(x + 1) - Math.log(x);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + 1 / (12 * x) - x ** -3 / 360;
}

export function gammaCdf(shape) {
  const logNorm = logGamma(shape + 1);
  return (x) => {
    let sum = 1;
    for (let term = 1, index = 1; term > 1e-13 * sum; index++) sum += term *= x / (shape + index);
    return sum * Math.exp(shape * Math.log(x) - x - logNorm);
  };
}

const halfSquareCdf = gammaCdf(0.5);
export const normalCdf = (z) => Math.max(0, 0.5 + (Math.sign(z) * halfSquareCdf((z * z) / 2)) / 2);
