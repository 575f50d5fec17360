/** Tells a process that the server has started it: as its second process, or for one call. */
export const MARKER = 'CONRACK_MCP_PARENT';

/** What the marker says. */
export interface FirstProcess {
  readonly pid: number;
  /** A person is typing the requests. */
  readonly isAtTerminal?: boolean;
  /** The process is for one call. */
  readonly isCall?: boolean;
}
