"""Puts a mock on 127.0.0.1 or on a pseudo-terminal, alone or behind a GPIB adapter.

A mock is a function from one command to its reply: bytes, a list of pieces of bytes, or None.
"""

import os
import re
import select
import socket
import threading
import time
import tty


class Drop(Exception):
    """Raised by a mock to cut the connection."""


class Wire:
    def __init__(self, mock):
        self.mock = mock
        self.heard = b""
        self.is_over = threading.Event()

    def start(self, work, *arguments):
        threading.Thread(target=work, args=arguments, daemon=True).start()

    def is_readable(self, descriptor):
        while not self.is_over.is_set():
            if select.select([descriptor], [], [], 0.05)[0]:
                return True
        return False

    def converse(self, descriptor):
        pending = b""
        while self.is_readable(descriptor) and (more := os.read(descriptor, 4096)):
            self.heard += more
            *lines, pending = re.split(rb"(?<!\x1b)[\r\n]", pending + more)
            for line in filter(None, lines):
                reply = self.mock(line.decode()) or []
                for piece in [reply] if isinstance(reply, bytes) else reply:
                    os.write(descriptor, piece)
                    time.sleep(0 if isinstance(reply, bytes) else 0.001)


class Socket(Wire):
    def __init__(self, mock):
        super().__init__(mock)
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"TCPIP::127.0.0.1::{self.listener.getsockname()[1]}::SOCKET"
        self.connections = 0
        self.start(self.accept)

    def accept(self):
        while True:
            try:
                connection = self.listener.accept()[0]
            except OSError:
                return
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self.connections += 1
            self.start(self.serve, connection)

    def serve(self, connection):
        with connection:
            try:
                self.converse(connection.fileno())
            except (Drop, OSError):
                pass

    def close(self):
        if not self.is_over.is_set():
            self.is_over.set()
            self.listener.shutdown(socket.SHUT_RDWR)
            self.listener.close()


class Terminal(Wire):
    def __init__(self, mock):
        super().__init__(mock)
        self.near, self.far = os.openpty()
        tty.setraw(self.far)
        self.address = f"ASRL{os.ttyname(self.far)}::INSTR"
        self.start(self.serve)

    def serve(self):
        try:
            self.converse(self.near)
        except Drop:
            pass
        os.close(self.near)
        os.close(self.far)

    def close(self):
        self.is_over.set()


class Adapter:
    """A Prologix controller, as its manual describes it, with mocks on its bus by their addresses."""

    def __init__(self, bus):
        self.bus = bus
        self.settings = {"addr": "5", "auto": "1", "eos": "0", "eot_enable": "0", "savecfg": "1"}
        self.eeprom_writes = 0
        self.replies = {}
        self.heard = {address: b"" for address in bus}
        self.is_ready = lambda address: True

    def __call__(self, line):
        address = self.settings["addr"]
        if not line.startswith("++"):
            assert self.settings["auto"] == "0"
            command = re.sub(r"\x1b(.)|\+", lambda match: match[1] or "", line)
            if address in self.bus:
                self.heard[address] += command.encode() + [b"\r\n", b"\r", b"\n", b""][int(self.settings["eos"])]
                self.replies[address] = self.bus[address](command)
            return None
        name, _, value = line[2:].partition(" ")
        if name == "ver":
            return b"Mock GPIB controller 6.1\r\n"
        if name == "read":
            reply = self.replies.pop(address, None) if self.is_ready(address) else None
            return reply and reply + (bytes([int(self.settings["eot_char"])]) * int(self.settings["eot_enable"]))
        self.settings[name] = value
        self.eeprom_writes += int(self.settings["savecfg"])
        return None
