import { textFormat } from '../../clipboard/content';
import type { Known } from '../../history/privacy/admit';
import { readsAsSecret } from '../../history/privacy/sightings';
import type { Parts } from '../parts';

/** As a parent it masks the text, in which the rules for copies could miss a misread token. */
const SECRET_PICTURE: Known = { verdict: 'looks secret', keptIn: 'memory', masked: true };

/** Makes a miniclip of the text that was read from a picture. */
export function addReadText(
  { intake, settings }: Parts<'intake' | 'settings'>,
  text: string,
  parents: Known[],
): number {
  if (!text) throw new Error('No text was found in the picture. Only English can be read.');
  const isSecret = settings().detectSecrets && readsAsSecret(text);
  return intake.add(
    { system: 'portable', source: 'Text from a picture', formats: [textFormat(text)] },
    { parents: isSecret ? [...parents, SECRET_PICTURE] : parents },
  );
}
