"""Stands in for a desktop's screenshot portal, on a real D-Bus. It hands out the file named on its command line,
and lets the user "cancel" when it is asked to be interactive. With "refusing", it refuses as GNOME does for a caller without
the focus, and hands the file out only when it is interactive. Like the real one, it answers the caller alone."""
import sys
import dbus, dbus.lowlevel, dbus.mainloop.glib, dbus.service
from gi.repository import GLib


class Portal(dbus.service.Object):
    @dbus.service.method('org.freedesktop.portal.Screenshot', 'sa{sv}', 'o', sender_keyword='sender')
    def Screenshot(self, parent, options, sender):
        path = f"/org/freedesktop/portal/desktop/request/{sender[1:].replace('.', '_')}/{options['handle_token']}"
        response = dbus.lowlevel.SignalMessage(path, 'org.freedesktop.portal.Request', 'Response')
        response.set_destination(sender)
        codes = (2, 0) if 'refusing' in sys.argv else (0, 1)
        code = codes[bool(options['interactive'])]
        response.append(code, {} if code else {'uri': sys.argv[2]}, signature='ua{sv}')
        GLib.timeout_add(50, lambda: bus.send_message(response) and False)
        return path


bus = dbus.bus.BusConnection(sys.argv[1], mainloop=dbus.mainloop.glib.DBusGMainLoop())
name = dbus.service.BusName('org.freedesktop.portal.Desktop', bus)
portal = Portal(bus, '/org/freedesktop/portal/desktop')
print('ready', flush=True)
GLib.MainLoop().run()
