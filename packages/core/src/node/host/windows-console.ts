/** Node's inner handle of a terminal. Other runtimes have none. */
interface ConsoleHandle {
  /** Whether Node wants input. */
  readonly reading: boolean;
  readStart(): number;
  readStop(): number;
}

/**
 * A Windows console that leaves raw mode while it is being read starts to read a whole line, and that read cannot always
 * be called off: it then swallows the next line that is typed. `pause()` comes a tick too late to prevent it. So reading
 * stops before the switch, and starts again afterwards if it is still wanted.
 */
export function stopReadingBetweenModes(stdin: NodeJS.ReadStream): void {
  const handle = Reflect.get(stdin, '_handle') as ConsoleHandle | undefined;
  if (!handle?.readStop || Object.hasOwn(stdin, 'setRawMode')) return;
  const { setRawMode } = stdin;
  stdin.setRawMode = (isRaw) => {
    if (!isRaw && stdin.isRaw && handle.reading) {
      handle.readStop();
      setImmediate(() => handle.reading && !stdin.destroyed && handle.readStart());
    }
    return setRawMode.call(stdin, isRaw);
  };
}
