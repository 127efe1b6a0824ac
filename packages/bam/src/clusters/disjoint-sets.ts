// Union-find over a list of parents. A set's root is its lowest member, so no parent lies ahead.

/** Each of `count` members in a set of its own. */
export const separateSets = (count: number) => new Int32Array(count).map((_, member) => member);

function findRoot(parents: Int32Array, member: number): number {
  while (parents[member] !== member) member = parents[member] = parents[parents[member]];
  return member;
}

/** Merges the sets of two members, and tells whether they were apart. */
export function join(parents: Int32Array, a: number, b: number): boolean {
  const rootA = findRoot(parents, a);
  const rootB = findRoot(parents, b);
  if (rootA < rootB) parents[rootB] = rootA;
  else parents[rootA] = rootB;
  return rootA !== rootB;
}

/**
 * Replaces each parent by the number of its set, from 0 in order of lowest member, and gives the
 * number of sets. Negative entries are in no set.
 */
export function numberSets(parents: Int32Array): number {
  let count = 0;
  for (let member = 0; member < parents.length; member++) {
    const parent = parents[member];
    if (parent >= 0) parents[member] = parent === member ? count++ : parents[parent];
  }
  return count;
}
