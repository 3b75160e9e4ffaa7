export type Unsubscribe = () => void;

/** Callbacks, called in the order that they were added. One may be added or removed during a call. */
export class Listeners<Args extends unknown[] = []> {
  private list: readonly ((...args: Args) => void)[] = [];

  get active(): boolean {
    return this.list.length > 0;
  }

  add(listener: (...args: Args) => void): Unsubscribe {
    this.list = [...this.list, listener];
    return () => {
      this.list = this.list.filter((other) => other !== listener);
    };
  }

  emit(...args: Args): void {
    for (const listener of this.list) listener(...args);
  }
}
