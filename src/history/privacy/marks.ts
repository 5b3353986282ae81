// What a marker means, given the program that set it.
import { isAmong, type PrivacyRules } from './rules';

/** What is known of a marked copy. */
export interface Marked {
  /** Its markers are only those that ordinary programs set too. */
  trustable?: boolean;
  source?: string;
}

export const PASSWORD = 'a password manager marked it';
export const FROM_REMOTE_DESKTOP = 'a remote desktop or virtual machine marked it, as it may mark every copy';
const FROM_BROWSER = 'a browser marked it, as it does for private windows and saved passwords';

/** On Windows these use the general markers, so only their names tell their passwords from other copies. */
const PASSWORD_MANAGERS =
  /pass(word|wort)|keepass|keeweb|bitwarden|lastpass|dashlane|enpass|nordpass|proton ?pass|qtpass|roboform|^keeper|keychain|pwsafe|strongbox|macpass/i;
/** Both ends of Remote Desktop, WSLg's client, Citrix, VMware, VirtualBox, Hyper-V, Parallels and FreeRDP. */
const REMOTE_DESKTOPS =
  /^(mstsc|msrdc|rdpclip|windows app|microsoft remote desktop|rdcman|mremoteng|wfica(32)?|wfshell|citrix (viewer|workspace)|vmware([ -][a-z -]+)?|vmtoolsd|virtualbox ?(vm)?|vboxtray|vmconnect|parallels desktop|[a-z]*freerdp\d?|remmina)$/i;
const BROWSERS = /^((google )?chrome|chromium|msedge|microsoft edge|firefox|brave( browser)?|opera|vivaldi)$/i;

/** Why a marked copy is not read, as a clause that can follow "because". */
export function reasonForMark({ trustable, source = '' }: Marked): string {
  if (trustable && REMOTE_DESKTOPS.test(source)) return FROM_REMOTE_DESKTOP;
  return trustable && BROWSERS.test(source) ? FROM_BROWSER : PASSWORD;
}

export function isReasonForMark(reason: string | undefined): reason is string {
  return reason === PASSWORD || reason === FROM_REMOTE_DESKTOP || reason === FROM_BROWSER;
}

/** Whether trusting its application would let this copy be recorded. */
export function mayBeTrusted({ trustable, source }: Marked): boolean {
  return trustable === true && source !== undefined && !PASSWORD_MANAGERS.test(source);
}

export function isTrusted(copy: Marked, { trustedApplications }: PrivacyRules): boolean {
  return mayBeTrusted(copy) && isAmong(copy.source, trustedApplications);
}
