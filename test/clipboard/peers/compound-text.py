"""Prints the text of its first argument as Xlib encodes it in Compound Text."""
import ctypes
import locale
import sys


class TextProperty(ctypes.Structure):
    _fields_ = [("value", ctypes.c_void_p), ("encoding", ctypes.c_ulong), ("format", ctypes.c_int), ("count", ctypes.c_ulong)]


COMPOUND_TEXT_STYLE = 1
locale.setlocale(locale.LC_ALL, "C.UTF-8")
xlib = ctypes.CDLL("libX11.so.6")
xlib.XOpenDisplay.restype = ctypes.c_void_p
display = ctypes.c_void_p(xlib.XOpenDisplay(None))
result = TextProperty()
texts = (ctypes.c_char_p * 1)(sys.argv[1].encode())
assert xlib.Xutf8TextListToTextProperty(display, texts, 1, COMPOUND_TEXT_STYLE, ctypes.byref(result)) == 0
sys.stdout.buffer.write(ctypes.string_at(result.value, result.count))
