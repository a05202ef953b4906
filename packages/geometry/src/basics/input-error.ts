/** A fault in what the user supplied. The message names the place and the cause, the hint the next step. */
export class InputError extends Error {
  override name = "InputError";

  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}
