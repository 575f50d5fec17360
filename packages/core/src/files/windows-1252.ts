// Some Node releases decode 'windows-1252' as Latin-1, which differs from it in just these 32 places.
const FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** How many arguments one call can safely be given. */
const MAX_ARGUMENTS = 8192;

/** Every byte is some character of Windows-1252, so this never fails. */
export function decodeWindows1252(bytes: Uint8Array): string {
  const codeOf = (byte: number): number => (byte >= 0x80 && byte < 0xa0 ? FROM_0X80.charCodeAt(byte - 0x80) : byte);
  let text = '';
  for (let at = 0; at < bytes.length; at += MAX_ARGUMENTS) {
    const codes = new Uint16Array(bytes.subarray(at, at + MAX_ARGUMENTS)).map(codeOf);
    text += Reflect.apply(String.fromCharCode, undefined, codes);
  }
  return text;
}

/**
 * Where text that was read as Windows-1252 first looks unlike any Western language, or -1. Bytes do not say which code
 * page they are in, but those of another one come out as letters and signs where these languages have none.
 */
export function indexOfForeignText(text: string): number {
  // As text, since a bundler escapes that and not a regular expression. A file that is all ASCII loads sooner.
  const signs = [
    // Characters that are rare in the West, and common letters of other code pages.
    '[\x81-\x9d‚ƒ†‡ˆ‰˜¤¦¨¬¯¸¹¾ŠšŽžŸÿÐðÝýÞþ]',
    // Another alphabet, or two bytes to a character.
    '[^\t-~\xa0]{3}|(?<![a-zA-Z])[À-ÿ]{2}(?![a-zA-Z])',
    // A capital or a sign inside a word.
    '[a-zß-ÿ][À-ÖØ-ÞŒ]|[a-zA-Zà-ÿ][^\t-~À-ÿŒœ\xa0\xad’´·–—…«“][a-zà-ÿ]',
    '[£¥€ªº¼³©®™×][a-zà-ÿ]|[a-zà-ÿ]{2}[³¿¡„]',
    // Letters of Windows-1250 and 1257 land on Western ones, but in places where French, Italian, Spanish, Portuguese
    // and Danish never have them. Czech ě, ů and ň come out as ì, ù and ò, Polish ń, ć and ę as ñ, æ and ê, and
    // Romanian ă as ã.
    '[ìù][a-zà-ÿ]|[òï][ao]|õ(?!e)|(?<![mhç])ã(?![oes])|ñ(?![aeiouà-ü])|[iê]æ|ê[cdgkz]',
    // Czech č, ř and Polish ś come out as è, ø and œ.
    'è[aikouà-æè-ÿ]|[aeoá]è|(?<![a-zA-Zà-ÿ])[èÈ][a-zà-ÿ]{3}|Èa|ø[áéí]|[áéí]ø|[Œœ](?![uiUI])',
    // UTF-8.
    '[ÂÃ][\xa0-\xbf]',
  ];
  const found = signs.map((sign) => text.search(sign)).filter((index) => index >= 0);
  return found.length ? Math.min(...found) : -1;
}
