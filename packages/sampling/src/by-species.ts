/** One value, a list, or `{ species: value }`, as a list with the key of each. */
export function bySpecies<Value>(
  given: Value | readonly Value[] | Readonly<Record<string, Value>>,
  isOne: (given: unknown) => given is Value,
): { key: string; name?: string; map: Value }[] {
  if (isOne(given)) return [{ key: "abundance", map: given }];
  return Object.entries<Value>(given).map(([name, map]) => ({
    key: `abundance.${name}`,
    name: Array.isArray(given) ? undefined : name,
    map,
  }));
}
