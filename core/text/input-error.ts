/** A fault in something that a user gave us. Its message is fit to show as it is, with no stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}
