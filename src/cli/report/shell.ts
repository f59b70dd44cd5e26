/** Joins words into a command that the platform's shell splits back into the same words. */
export function shellCommand(words: readonly string[], platform: string = process.platform): string {
  return words.map(platform === 'win32' ? quoteForPowerShell : quoteForPosix).join(' ');
}

function quoteForPosix(word: string): string {
  return /^[\w@%+:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** PowerShell takes curly quotes for straight ones. */
function quoteForPowerShell(word: string): string {
  return /^[\w:./\\-]+$/.test(word) ? word : `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}
