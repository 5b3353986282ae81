// Completion scripts, made from the table of verbs that the help is made from.
import { GLOBAL_FLAGS, type Flag, type Verb } from './verb';

type Verbs = Record<string, Verb>;

const flagsOf = (flags: Record<string, Flag> = {}): string[] => Object.keys(flags).map((name) => `--${name}`);
const GLOBALS = flagsOf(GLOBAL_FLAGS);
/** What follows one of these is its value, and not the verb. */
const WITH_VALUE = GLOBALS.filter((name) => GLOBAL_FLAGS[name.slice(2)]!.type === 'string');

/** The words that can follow a flag or a verb, where they are known. */
function choicesOf(verbs: Verbs): [after: string, words: string][] {
  return Object.entries(verbs).flatMap(([name, { flags = {}, choices }]) =>
    [
      [name, choices] as const,
      ...Object.entries(flags).map(([flag, each]) => [`--${flag}`, each.choices] as const),
    ].flatMap(([after, words]): [string, string][] => (words ? [[after, words.join(' ')]] : [])),
  );
}

/** bash and zsh can run the same code, which sets `offered` from `before` (the earlier words) and `current`. */
function offering(verbs: Verbs): string {
  return `  local word previous= verb= offered=
  for word in "\${before[@]}"; do
    case $previous:$word in ${WITH_VALUE.map((flag) => `${flag}:*`).join('|')}|*:-*) ;; *) verb=\${verb:-$word} ;; esac
    previous=$word
  done
  case $previous:$current in
${choicesOf(verbs)
  .map(([after, words]) => `    ${after}:*) offered='${words}' ;;`)
  .join('\n')}
    *:-*)
      case $verb in
${Object.entries(verbs)
  .map(([name, { flags }]) => `        ${name}) offered='${flagsOf(flags).join(' ')}' ;;`)
  .join('\n')}
      esac
      offered="$offered ${GLOBALS.join(' ')}" ;;
    ${WITH_VALUE.map((flag) => `${flag}:*`).join('|')}) ;;
    *) [ -n "$verb" ] || offered='${Object.keys(verbs).join(' ')}' ;;
  esac`;
}

const bash = (verbs: Verbs): string => `_clipdeck() {
  local current=\${COMP_WORDS[COMP_CWORD]} before=("\${COMP_WORDS[@]:1:COMP_CWORD-1}")
${offering(verbs)}
  COMPREPLY=($(compgen -W "$offered" -- "$current"))
}
complete -o default -F _clipdeck clipdeck
`;

const zsh = (verbs: Verbs): string => `#compdef clipdeck
_clipdeck() {
  local current=\${words[CURRENT]}
  local -a before=("\${(@)words[2,CURRENT-1]}")
${offering(verbs)}
  if [ -n "$offered" ]; then compadd -- \${=offered}; else _files; fi
}
if [ "\${funcstack[1]}" = _clipdeck ]; then _clipdeck "$@"; elif (( $+functions[compdef] )); then compdef _clipdeck clipdeck; fi
`;

function fish(verbs: Verbs): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const flagLines = (condition: string, flags: Record<string, Flag> = {}): string[] =>
    Object.entries(flags).map(
      ([name, { type, choices }]) =>
        `${condition}-l ${name}${choices ? ` -x -a ${quoted(choices.join(' '))}` : type === 'string' ? ' -r' : ''}`,
    );
  const noVerb = `-n 'not __fish_seen_subcommand_from ${Object.keys(verbs).join(' ')}'`;
  const lines = Object.entries(verbs).flatMap(([name, { summary, flags, choices }]) => {
    const inVerb = `-n '__fish_seen_subcommand_from ${name}' `;
    return [
      `${noVerb} -f -a ${name} -d ${quoted(summary.split(/[.:;] /)[0]!)}`,
      ...flagLines(inVerb, flags),
      ...(choices ? [`${inVerb}-f -a ${quoted(choices.join(' '))}`] : []),
    ];
  });
  return [...flagLines('', GLOBAL_FLAGS), ...lines].map((line) => `complete -c clipdeck ${line}\n`).join('');
}

function powershell(verbs: Verbs): string {
  const table = (rows: [string, string][]): string =>
    `@{\n${rows.map(([key, words]) => `    '${key}' = '${words}'\n`).join('')}  }`;
  return `Register-ArgumentCompleter -Native -CommandName clipdeck -ScriptBlock {
  param($current, $command, $cursor)
  $flags = ${table(Object.entries(verbs).map(([name, { flags }]) => [name, flagsOf(flags).join(' ')]))}
  $choices = ${table(choicesOf(verbs))}
  $before = @($command.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
  $verb = "$($before | Where-Object { $flags.ContainsKey($_) } | Select-Object -First 1)"
  $offered = if ($choices.ContainsKey("$($before[-1])")) { $choices[$before[-1]] }
    elseif ($current.StartsWith('-')) { "$($flags[$verb]) ${GLOBALS.join(' ')}" }
    elseif (-not $verb -and $before[-1] -notin ${WITH_VALUE.map((flag) => `'${flag}'`).join(', ')}) { '${Object.keys(verbs).join(' ')}' }
  -split "$offered" | Where-Object { $_.StartsWith($current) }
}
`;
}

export const COMPLETIONS: Record<string, (verbs: Verbs) => string> = { bash, zsh, fish, powershell };
