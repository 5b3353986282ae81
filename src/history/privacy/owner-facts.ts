import type { Snapshot, System } from '../miniclip';

/**
 * The ICCCM's targets (section 2.6.2) that describe the copying program, its user or its machine, or where in a
 * document the selection lies. xterm, Emacs and Motif programs offer them with every copy.
 */
const OWNER_FACTS =
  /^(USER|HOST_?NAME|(IP|DECNET)_ADDRESS|FILE_NAME|(OWNER_)?OS|NAME|CLASS|PROCESS|TASK|MODULE|PROCEDURE|(LIST_)?LENGTH|CHARACTER_POSITION|(LINE|COLUMN)_NUMBER|SPAN)$/;

/** XWayland passes X11's targets on to Wayland. On other systems a program may give these names to real content. */
export function isOwnerFact(name: string, system: System): boolean {
  return (system === 'x11' || system === 'wayland') && OWNER_FACTS.test(name);
}

/** Returns the same object if there is nothing to leave out. */
export function withoutOwnerFacts(snapshot: Snapshot): Snapshot {
  const { system, formats, omissions = [] } = snapshot;
  const isContent = ({ name }: { name: string }): boolean => !isOwnerFact(name, system);
  if (formats.every(isContent) && omissions.every(isContent)) return snapshot;
  return { ...snapshot, formats: formats.filter(isContent), omissions: omissions.filter(isContent) };
}
