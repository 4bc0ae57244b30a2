"""Which of this computer's networks the pupils are likely to be in."""

import re
from collections.abc import Iterable
from enum import IntEnum
from ipaddress import IPv4Address
from typing import NamedTuple

from model.errors import InputError
from model.text import _

# Windows and macOS report most of these as ordinary cable adapters, so only the name tells.
_VIRTUAL = re.compile(
    r"vpn|virtual|vmware|vmnet|vbox|hyper-v|wsl|docker|tailscale|zerotier|wireguard|hamachi|"
    r"anyconnect|parallels|bluetooth|^(veth|virbr|br-|lxc|lxd|u?tun|tap|wg|zt|ppp|ipsec)",
    re.IGNORECASE,
)
# Where Windows and macOS put themselves when they are the hotspot, on an adapter that is virtual.
_OWN_HOTSPOT = re.compile(r"192\.168\.137\.1|192\.168\.2\.1")


class Kind(IntEnum):
    """The likeliest first."""

    HOTSPOT = 0
    WIRELESS = 1
    CABLE = 2
    VIRTUAL = 3
    LOOPBACK = 4


class Adapter(NamedTuple):
    name: str
    address: str
    kind: Kind

    def describe(self) -> str:
        kind = {
            Kind.HOTSPOT: _("This computer's hotspot"),
            Kind.WIRELESS: _("Wi-Fi"),
            Kind.CABLE: _("Cable"),
            Kind.VIRTUAL: _("VPN or virtual network"),
            Kind.LOOPBACK: _("This computer only, for trying it out"),
        }[self.kind]
        return f"{kind} · {self.address} ({self.name})"


LOOPBACK = Adapter("lo", "127.0.0.1", Kind.LOOPBACK)


def system_adapters() -> list[Adapter]:
    """Those that are connected, as the system describes them. Nothing is sent to find out."""
    from PySide6.QtNetwork import QAbstractSocket, QNetworkInterface

    types, flags = QNetworkInterface.InterfaceType, QNetworkInterface.InterfaceFlag
    kinds = {types.Wifi: Kind.WIRELESS, types.Ethernet: Kind.CABLE, types.Loopback: Kind.LOOPBACK}
    return [
        Adapter(each.humanReadableName(), ip.toString(), kinds.get(each.type(), Kind.VIRTUAL))
        for each in QNetworkInterface.allInterfaces()
        if each.flags() & flags.IsUp and each.flags() & flags.IsRunning
        for ip in (entry.ip() for entry in each.addressEntries())
        if ip.protocol() == QAbstractSocket.NetworkLayerProtocol.IPv4Protocol
    ]


def _true_kind(adapter: Adapter) -> Kind:
    if _OWN_HOTSPOT.fullmatch(adapter.address):
        return Kind.HOTSPOT
    return max(adapter.kind, Kind.VIRTUAL) if _VIRTUAL.search(adapter.name) else adapter.kind


def ranked(adapters: Iterable[Adapter], last_chosen: str = "") -> list[Adapter]:
    """The best first. An address in 169.254.* means that the adapter has found no network."""

    def rank(adapter: Adapter) -> tuple[bool, Kind, bool]:
        is_habit = adapter.name == last_chosen and adapter.kind is not Kind.LOOPBACK
        return not is_habit, adapter.kind, not IPv4Address(adapter.address).is_private

    usable = (each for each in adapters if not IPv4Address(each.address).is_link_local)
    return sorted((each._replace(kind=_true_kind(each)) for each in usable), key=rank)


def read_address(typed: str, adapters: Iterable[Adapter]) -> tuple[Adapter, int | None]:
    """ADDRESS[:PORT] from the command line. The address must be one of this computer's."""
    address, colon, port = typed.strip().partition(":")
    if colon and not (re.fullmatch("[0-9]{1,5}", port) and int(port) < 2**16):
        text = _("“{typed}” is not ADDRESS or ADDRESS:PORT, with a port up to 65535.")
        raise InputError(text.format(typed=typed))
    address = LOOPBACK.address if address == "localhost" else address
    own = {adapter.address: adapter for adapter in ranked(adapters)}
    if address not in own:
        text = _("“{address}” is not an address of this computer. It has: {own}")
        raise InputError(text.format(address=address, own=", ".join(own)))
    return own[address], int(port) if colon else None
