import { Refusal } from "../schemas/failure.ts";

/** A wrong command line that its parser cannot tell from a right one. */
export class Misuse extends Refusal {}
