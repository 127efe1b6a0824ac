/** The options or scenario keys for a reference case's R arguments, apart from its maps. */
export function keysFromR({ growth, A, kernel, ...parameters }) {
  const { type, ...kernelParameters } = kernel;
  return {
    r: parameters.r,
    rSd: parameters.r_sd,
    capacitySd: parameters.K_sd,
    growth: A === null || A === undefined ? growth : { name: growth, allee: A },
    kernel: { name: type, ...kernelParameters },
    settlement: parameters.dens_dep,
    boundary: parameters.border,
    expected: parameters.return_mu ?? false,
  };
}
