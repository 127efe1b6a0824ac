/** What a random stream is for: its key after seed, replicate, species and step. */
export const Purpose = {
  births: 0,
  moves: 1,
  farMoves: 2,
  growthRate: 3,
  capacity: 4,
  frozenCapacity: 5,
  initial: 6,
  arrival: 7,
} as const;

/** The keys that all streams of one run share. */
export interface RunKeys {
  readonly seed: number;
  readonly replicate: number;
}
