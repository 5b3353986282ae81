// Guesses whether a text is code, and in which of VS Code's languages, from signs that prose does not have.

/** The first that fits wins, so a language stands before those that it resembles. */
const SIGNS: [language: string, sign: RegExp][] = [
  ['diff', /^(diff --git |@@ -\d+(,\d+)? \+\d+)/m],
  ['php', /^<\?php\b/],
  ['xml', /^<\?xml\b|^<svg\b/],
  ['html', /^(<!doctype html|<([a-z][\w-]*)(\s[^<>]*)?>[^]*<\/\2>)/i],
  [
    'python',
    /^#!.*python|^[ \t]*((async )?def \w+\(.*\).*:|class \w+(\(.*\))?:$|from [\w.]+ import [\w*(]|import [\w.]+( as \w+)?$|(elif .+|for [\w, ]+ in .+[)\]]):$)/m,
  ],
  ['go', /^package \w+$|^func (\(\w+ \*?\w+\) )?\w+\(|^[ \t]*\w+(, \w+)* := /m],
  ['rust', /^[ \t]*((pub )?(async )?fn \w+[<(]|let mut |use \w+::|impl\b.*\{$|#\[derive\()/m],
  ['csharp', /^using System\b|\bConsole\.Write|\{ get; (set; )?\}/m],
  ['java', /^import java|\bSystem\.out\.|^[ \t]*public (static |final )*(class \w|[\w<>[\]]+ \w+\()/m],
  ['cpp', /\bstd::|^#include <\w+>/m],
  ['c', /^#(include [<"]|define \w)|^(static )?(int|void|char) \*?\w+\(.*\)/m],
  [
    'typescript',
    /^[ \t]*(export )?(interface \w+.*\{|type \w+(<.*>)? = )|\w\??: (string|number|boolean|void)(\[\])?( ?[,;)={]|$)/m,
  ],
  [
    'javascript',
    /^[ \t]*((export )?(const|let|var) [\w$[\]{}, ]+ = |(export )?(default )?(async )?function\*? ?[\w$]*\(|import .+ from ['"])|\) => |\bconsole\.\w+\(/m,
  ],
  [
    'sql',
    /^(SELECT\s[^]*\bFROM\s|INSERT INTO |UPDATE \S+\s+SET |DELETE FROM |(CREATE|ALTER|DROP) (TABLE|INDEX|VIEW) |WITH \w+ AS \(|select (\*|[\w.]+(\(.*\))?(, ?[\w.()*]+)*)\s+from [\w.]+(;|$|\s+(where|join|order|group|limit)\b))/,
  ],
  ['dockerfile', /^FROM \S+.*$[^]*^(RUN|COPY|CMD|WORKDIR) /m],
  ['css', /^[\w.#:*@[][^{}\n]*\{\s*[a-z-]+\s*:[^;{}]+[;}]/m],
  [
    'shellscript',
    /^(#!.*sh\b|\$ \w|(sudo )?(git (add|checkout|clone|commit|diff|fetch|log|merge|pull|push|rebase|reset|stash|status|switch)\b|(npm|pnpm|yarn|pip3?|cargo|brew|apt(-get)?) (i|install|add|run|ci|test|build|update)\b|(npx|kubectl|chmod|mkdir|sudo) \S|docker (build|compose|exec|logs|ps|pull|run)\b|(curl|wget|ssh|ls|rm|grep|tar|cp|mv) (-|\S*[/@])|export [A-Z_]+=))/,
  ],
  ['yaml', /^[a-z_][\w.-]*:[ \t]*\r?\n +(- \S|[\w.-]+:( |$))/m],
];

/** Undefined for a text that is not code. */
export function guessLanguage(text: string): { language?: string } | undefined {
  // Some signs look along a whole line, so the time must not depend on how long one is.
  const lines = text.split(/\r?\n/).map((line) => line.slice(0, 200));
  const clipped = lines.join('\n');
  const [language] = SIGNS.find(([, sign]) => sign.test(clipped)) ?? [];
  if (language) return { language };
  const written = lines.filter((line) => line.trim());
  const likeCode = written.filter((line) => /(\);|[{}]|\w = .*;)\s*$/.test(line));
  return likeCode.length * 2 > written.length ? {} : undefined;
}
