/** Tells the second process that it is one. */
export const MARKER = 'CONRACK_MCP_PARENT';

/** What the marker says. */
export interface FirstProcess {
  readonly pid: number;
  /** A person is typing the requests. */
  readonly isAtTerminal: boolean;
}
