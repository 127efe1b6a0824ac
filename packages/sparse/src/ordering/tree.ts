/**
 * An order of elimination, in groups of unknowns that form a tree with one root. Children come
 * before their parent, every subtree is a run of groups, and no entry of the matrix joins two
 * groups unless one is an ancestor of the other. A group may be empty.
 */
export interface EliminationTree {
  /** The unknown at each position. */
  readonly order: Int32Array;
  /** Group g holds the positions from `starts[g]` up to `starts[g + 1]`. */
  readonly starts: Int32Array;
  /** Each group's parent; -1 for the root, which is last. */
  readonly parents: Int32Array;
}
