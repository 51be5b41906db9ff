/** Ends a command, or its work on one file, with this message as one line and exit code 2. */
export class Failure extends Error {}
