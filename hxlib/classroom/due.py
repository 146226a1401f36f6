"""A due date: read without guessing, and always shown with its time zone."""

import re
from datetime import UTC, datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, available_timezones

from hxlib.base.errors import InputError, suggestion

EXAMPLE = '"2027-03-12 17:00"'
END_OF_DAY = time(23, 59)
_DUE = re.compile(
    r"(?P<day>\d{4}-\d\d?-\d\d?)"
    r"(?:[ T,]+(?P<hour>\d\d?)(?::(?P<minute>\d\d)(?::00)?|(?= ?[ap]m\b)) ?(?P<half>[ap]m\b)?)?"
    r" ?(?P<zone>[a-z+-].*)?",
    re.IGNORECASE | re.ASCII,
)
_OFFSET = re.compile(r"(?:UTC|GMT)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?", re.IGNORECASE)


def read_due(text: str, zone: tzinfo | None = None) -> datetime:
    """Year first, then perhaps a time and a zone. The zone is else `zone`, or this computer's."""
    if not (found := _DUE.fullmatch(" ".join(text.split()))):
        raise InputError(
            f"{text[:60]!r} cannot be read as a date. Write the year, month, day and time, as in "
            f"{EXAMPLE}."
        )
    try:
        year, month, day = map(int, found["day"].split("-"))
        due = datetime.combine(datetime(year, month, day), _time(found))
        if not 2000 <= year < 3000:
            raise ValueError("the year must be from 2000 to 2999")
    except ValueError as error:
        raise InputError(f"{text[:60]!r} is not a date and time: {error}.") from None
    due = due.replace(tzinfo=_zone(found["zone"]) if found["zone"] else zone or _local_zone())
    if due.utcoffset() != due.replace(fold=1).utcoffset():
        raise InputError(
            f"The clocks change at {due:%Y-%m-%d %H:%M} in {due.tzinfo}, so that time comes "
            "twice or not at all. Choose another."
        )
    return due


def written(due: datetime) -> str:
    """As `read_due` takes it back."""
    return f"{due:%Y-%m-%d %H:%M} {due.tzinfo}"


def shown(due: datetime) -> str:
    return f"{due:%A} {due.day} {due:%B %Y, %H:%M} ({str(due.tzinfo).replace('_', ' ')})"


def _time(found: re.Match[str]) -> time:
    if not found["hour"]:
        return END_OF_DAY
    hour = int(found["hour"])
    if half := found["half"]:
        if not 1 <= hour <= 12:
            raise ValueError(f"with {half}, the hour must be from 1 to 12")
        hour = hour % 12 + 12 * (half.lower() == "pm")
    return time(hour, int(found["minute"] or 0))


def _zone(name: str) -> tzinfo:
    """Abbreviations are refused: CST and IST are several zones each, and EST has no summer."""
    if name.upper() in ("UTC", "GMT", "Z"):
        return UTC
    if offset := _OFFSET.fullmatch(name):
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(-size if offset[1] == "-" else size)
    if re.fullmatch(r"[\w+-]+(/[\w+-]+)+", name):
        try:
            return ZoneInfo(name)
        except (LookupError, ValueError, OSError):
            pass  # it may yet be known in other capitals, which are slow to list
    known = sorted(zone for zone in available_timezones() if "/" in zone)
    wanted = name.replace(" ", "_").casefold()
    for zone in (zone for zone in known if zone.casefold() == wanted):
        return ZoneInfo(zone)
    near = [zone for zone in known if zone.casefold().endswith(f"/{wanted}")]
    hint = f" Did you mean {near[0]}?" if near else suggestion(name, known) * ("/" in name)
    raise InputError(
        f"{name[:60]!r} is not a time zone that hxlib knows: write one such as Europe/London, "
        f"America/Chicago or UTC+05:30.{hint}"
    )


def _local_zone() -> tzinfo:
    from tzlocal import get_localzone_name

    try:
        name = get_localzone_name() or ""
        return _zone(name.removeprefix("Etc/") if name.endswith("UTC") else name)
    except (LookupError, ValueError, OSError, InputError):
        raise InputError(
            f'This computer does not name its time zone. Give one: "{EXAMPLE[1:-1]} Europe/London".'
        ) from None
