/** Workers that all take the same orders, and share memory with the thread that leads them. */
export interface Team<Order> {
  /** How many workers there are, the leader not counted. */
  readonly size: number;
  /** Sends the order to every worker at once, and settles when all have carried it out. */
  run(order: Order): Promise<void>;
  /** Ends the workers, also in the middle of an order. */
  close(): Promise<void>;
}

/** What a worker file does with an order. Workers are members 1 to `size`; the leader is 0. */
export type OrderHandler<Order> = (order: Order, member: number) => void | Promise<void>;
