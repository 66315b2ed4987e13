import { OperatorError } from "../schemas/basics/errors.ts";

/** A wrong command line that its parser cannot tell from a right one. */
export class UsageError extends OperatorError {}
