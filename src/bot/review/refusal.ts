/** A command cannot be obeyed. The message tells the reviewer why. */
export class Refusal extends Error {}
