// The set-ups in which ClipDeck is known to fall short, and what the user can do about each.
import type { Backend } from '../../clipboard/clipboard';
import { cleanEnvironment } from '../../system/environment';

export interface Trap {
  cause: string;
  remedy: string;
}

export const REMOTE_INSTALL: Trap = {
  cause: 'ClipDeck is installed only on the remote machine, and your clipboard is on your own computer.',
  remedy: 'Find ClipDeck in the Extensions view, press “Install Locally”, and reload the window.',
};

export const MACOS_PERMISSION: Trap = {
  cause: 'macOS does not let this application record the screen.',
  remedy:
    'Turn it on in System Settings, Privacy & Security, Screen Recording, and then quit and start the editor or terminal.',
};

export const PORTAL_PERMISSION: Trap = {
  cause: 'The desktop refused the last capture of the screen, so each capture goes through its own dialog.',
  remedy:
    'Capture once with no delay while the editor has the focus, and allow it. If you once denied it, allow Screenshots for the editor in the desktop’s settings, under Apps.',
};

/** `backend` is the one that reached the system clipboard, if any did. */
export function flatpakTrap(backend: Backend | undefined, env = process.env): Trap | undefined {
  const { FLATPAK_ID: id, WAYLAND_DISPLAY, DISPLAY, XDG_CURRENT_DESKTOP = '' } = cleanEnvironment(env);
  if (!id || !WAYLAND_DISPLAY || backend === 'wayland' || backend === 'text') return undefined;
  // Other compositors show their clipboard to X11 only while an X11 window has the focus.
  if (!/\bGNOME\b/i.test(XDG_CURRENT_DESKTOP))
    return {
      cause: 'The editor runs in Flatpak, and this desktop does not let sandboxed programs watch the clipboard.',
      remedy: 'Install the editor from its .deb, .rpm or archive instead.',
    };
  if (DISPLAY) return undefined;
  return {
    cause: 'The editor runs in Flatpak without X11, and on GNOME only X11 can watch the clipboard.',
    remedy: `Run “flatpak override --user --nosocket=fallback-x11 --socket=x11 ${id}”, and restart the editor.`,
  };
}

/** For a process that has not reached a clipboard. */
export function remoteShellTrap(env = process.env): Trap | undefined {
  const isRemote = ['SSH_CONNECTION', 'WSL_DISTRO_NAME', 'REMOTE_CONTAINERS', 'CODESPACES'].some((name) => env[name]);
  if (!isRemote) return undefined;
  return {
    cause: 'This runs on a remote machine, in WSL or in a container, and your clipboard is on your own computer.',
    remedy:
      'Install ClipDeck there, and run clipdeck in a local terminal. The extension then serves remote windows too.',
  };
}

export function markingTrap(desktop: string): Trap {
  return {
    cause: `Copies from ${desktop} are not recorded. It is a remote desktop or virtual machine, and marks them as private.`,
    remedy: `Add "${desktop}" to the setting clipdeck.privacy.trustedApplications. Passwords copied through it may then be stored.`,
  };
}
