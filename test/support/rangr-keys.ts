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

/** The same for a community: each key is a list by species. */
export function communityKeysFromR({ species, a, time, invasion }) {
  const each = species.map(keysFromR);
  const lists = Object.keys(each[0]).map((key) => [key, each.map((keys) => keys[key])]);
  const names = species.map((_, index) => "abcd"[index]);
  const invasions = (invasion?.invaders ?? []).map((index, row) => ({
    species: names[index],
    times: invasion.invasion_times[row],
    size: invasion.propagule_size,
  }));
  return { ...Object.fromEntries(lists), species: names, interactions: a, time, invasions };
}
