interface Step<T> {
  node: T;
  rest: Iterator<T>;
  /** Its place among the open nodes, and the earliest such place that it leads to. */
  place: number;
  earliest: number;
}

/**
 * Finds the nodes of a graph that lead to each other, by Tarjan's method, following each edge once. The walk keeps its
 * own stack, as a path can be very long.
 */
export class Circles<T> {
  /** Each node that is done, with the one that stands for its circle. */
  private readonly leaders = new Map<T, T>();

  constructor(private readonly next: (node: T) => Iterable<T>) {}

  /** Whether each of the two leads to the other. */
  join(one: T, other: T): boolean {
    return this.leaderOf(one) === this.leaderOf(other);
  }

  private leaderOf(start: T): T | undefined {
    if (!this.leaders.has(start)) this.walk(start);
    return this.leaders.get(start);
  }

  private walk(start: T): void {
    const open: T[] = [];
    const places = new Map<T, number>();
    const enter = (node: T): Step<T> => {
      const place = open.push(node) - 1;
      places.set(node, place);
      return { node, rest: this.next(node)[Symbol.iterator](), place, earliest: place };
    };
    const path = [enter(start)];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const { done, value } = step.rest.next();
      if (done) {
        path.pop();
        if (step.earliest === step.place) for (const node of open.splice(step.place)) this.leaders.set(node, step.node);
        const parent = path.at(-1);
        if (parent) parent.earliest = Math.min(parent.earliest, step.earliest);
      } else if (!this.leaders.has(value)) {
        const place = places.get(value);
        if (place === undefined) path.push(enter(value));
        else step.earliest = Math.min(step.earliest, place);
      }
    }
  }
}
