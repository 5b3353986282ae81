/** Thrown by a transform that does not apply. The message completes "because", and never quotes the content. */
export class Refusal extends Error {}
