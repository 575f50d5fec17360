import { CALL, LINE } from '../protocol.js';
import { powershellString } from '../shells/quote-word.js';

/** The command's extent stops at its last word, so spaces between that and the cursor are put back. */
export const powershellScript = (name: string): string => `# Tab completion for PowerShell.
Register-ArgumentCompleter -Native -CommandName ${powershellString(name)} -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)
    $length = $cursorPosition - $commandAst.Extent.StartOffset
    $line = $commandAst.Extent.Text.PadRight($length).Substring(0, $length) -replace '^[&.]\\s+', ''
    $program = $commandAst.GetCommandName()
    if (-not $program) { return }
    $ErrorActionPreference = 'SilentlyContinue'
    $encoding = [Console]::OutputEncoding
    try {
        [Console]::OutputEncoding = [System.Text.UTF8Encoding]::new($false)
        $env:${LINE} = $line
        $answer = (& $program '${CALL}' 'powershell' 2>$null) -join "\`n"
    } finally {
        $env:${LINE} = $null
        [Console]::OutputEncoding = $encoding
    }
    foreach ($record in $answer.Split([char]0)) {
        $kind, $label, $about, $text = $record -split "\`t", 4
        if ($kind -cnotin 'word', 'part' -or -not $label) { continue }
        if (-not $about) { $about = $label }
        [System.Management.Automation.CompletionResult]::new($text, $label, 'ParameterValue', $about)
    }
}
`;
