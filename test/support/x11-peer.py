"""An X11 application that copies on command. It shares no code with ClipDeck.

Each line of input is JSON, and is answered by a line once it is done:
  {"copy": [{"name", "file" or "text", "type"?, "width"?, "silent"?, "stall"?}], "mute"?: true}
      silent: never answer for this format; stall: stop half-way through it; mute: answer nothing at all
  {"burst": [text, ...], "gap": seconds}     answers with the time of each copy, in milliseconds
  {"clear": true}                            leaves the clipboard with no owner, as a password manager does
  {"requests": true}                         answers with the targets asked for since the last copy
  {"abandon": name}                          starts to paste that format, and stops after the first chunk
"""
import json, os, select, struct, sys, time
from Xlib import X, Xatom, display
from Xlib.protocol import event, request as core

CHUNK = 200_000
server = display.Display()
server.set_error_handler(lambda *_: None)
window = server.screen().root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
atom = server.get_atom
CLIPBOARD, TARGETS, INCR = atom('CLIPBOARD'), atom('TARGETS'), atom('INCR')
offered, transfers, requests, mute = {}, {}, [], False


def copy(formats):
    offered.clear()
    requests.clear()
    for entry in formats:
        entry['data'] = open(entry['file'], 'rb').read() if 'file' in entry else entry['text'].encode()
        offered[atom(entry['name'])] = entry
    window.set_selection_owner(CLIPBOARD, X.CurrentTime)
    server.flush()


def answer(request):
    entry, target, where = offered.get(request.target), request.requestor, request.property
    requests.append(entry['name'] if entry else server.get_atom_name(request.target))
    if mute or (entry and entry.get('silent')):
        return
    if request.target == TARGETS:
        target.change_property(where, Xatom.ATOM, 32, [TARGETS, *offered])
    elif not entry:
        where = X.NONE
    elif len(entry['data']) > CHUNK:
        target.change_attributes(event_mask=X.PropertyChangeMask)
        target.change_property(where, INCR, 32, [entry.get('hint', len(entry['data']))])
        transfers[target.id, where] = [entry, 0]
    else:
        data, width = entry['data'], entry.get('width', 8)
        values = list(struct.unpack(f'<{len(data) // 4}I', data)) if width == 32 else data
        target.change_property(where, atom(entry.get('type', entry['name'])), width, values)
    target.send_event(event.SelectionNotify(
        time=request.time, requestor=target, selection=request.selection, target=request.target, property=where))


def send_chunk(notice):
    transfer = transfers.get((notice.window.id, notice.atom))
    if not transfer or (transfer[0].get('stall') and transfer[1] > 0):
        return
    entry, sent = transfer
    chunk = entry['data'][sent:sent + CHUNK]
    notice.window.change_property(notice.atom, atom(entry['name']), 8, chunk)
    transfer[1] += CHUNK
    if not chunk:
        del transfers[notice.window.id, notice.atom]


def serve(timeout, *files):
    while server.pending_events():
        notice = server.next_event()
        if notice.type == X.SelectionRequest:
            answer(notice)
        elif notice.type == X.PropertyNotify and notice.state == X.PropertyDelete:
            send_chunk(notice)
        elif notice.type == X.SelectionNotify:
            window.delete_property(notice.property)
        server.flush()
    return select.select([server, *files], [], [], timeout)[0]


def obey(command):
    global mute
    mute = command.get('mute', mute and 'copy' not in command and 'burst' not in command)
    if 'copy' in command:
        copy(command['copy'])
    elif 'clear' in command:
        core.SetSelectionOwner(display=server.display, window=X.NONE, selection=CLIPBOARD, time=X.CurrentTime)
    elif 'abandon' in command:
        window.convert_selection(CLIPBOARD, atom(command['abandon']), atom('PASTED'), X.CurrentTime)
    elif 'burst' in command:
        times = []
        for text in command['burst']:
            times.append(time.time() * 1000)
            copy([{'name': 'UTF8_STRING', 'text': text}])
            while (left := times[-1] / 1000 + command['gap'] - time.time()) > 0:
                serve(left)
        return times
    server.sync()
    return requests


pending = b''
while True:
    if 0 in serve(None, 0):
        data = os.read(0, 1 << 20)
        if not data:
            sys.exit()
        *lines, pending = (pending + data).split(b'\n')
        for line in lines:
            print(json.dumps(obey(json.loads(line))), flush=True)
