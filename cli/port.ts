/** Where `serve` listens unless told otherwise, and so where links point. */
export const DEFAULT_PORT = 2001;
