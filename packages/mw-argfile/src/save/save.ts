import { type CliRequest, ContractError, type OptionSpec, UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { filePath, MAX_BYTES } from '../format/files.js';
import { type Fault, faultOf, messagesOf } from '../messages.js';
import type { ArgfileSettings } from '../settings.js';
import { reasonToKeep } from './replaceable.js';
import { savedText } from './saved-file.js';
import { savedLine } from './saved-line.js';
import { savedValues } from './saved-values.js';
import { writeAtomically } from './write-atomically.js';

/** Writes the file that repeats this request, a word to a line. `saveFlag` is the option that asks for it. */
export async function save(
  request: CliRequest,
  name: string,
  saveFlag: OptionSpec,
  settings: ArgfileSettings,
): Promise<void> {
  const messages = messagesOf(settings);
  const { syntax } = request.services;
  if (!syntax) throw new ContractError("argfile(): saving a line needs a parser with the 'syntax' service");
  const cannotWrite = (fault: Fault): UsageError =>
    new UsageError({ code: 'bad-file', message: messages.cannotWrite({ file: quote(name), fault }) });
  const { values, leftOut } = savedValues(request, syntax, saveFlag);
  const words = await savedLine(request, values, syntax);
  if (!words) throw cannotWrite('takes-command');
  const note = leftOut.length ? messages.leftOut({ labels: leftOut }) : undefined;
  const text = await savedText(request, words, note);
  const path = filePath(name, request.cwd, request.env);

  if (Buffer.byteLength(text) > MAX_BYTES) throw cannotWrite('too-large');
  const reason = await reasonToKeep(request, { path, text, flag: saveFlag }, messages).catch(faultOf);
  if (reason) throw cannotWrite(reason);
  try {
    await writeAtomically(path, text);
  } catch (error) {
    throw cannotWrite(faultOf(error));
  }
  if (note) request.host.notify(`${messages.warning({ app: request.app.name, message: note })}\n`);
}
