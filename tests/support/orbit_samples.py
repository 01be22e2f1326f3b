"""A circular orbit in closed form, and the files that state it."""

import numpy as np
from astropy.time import Time, TimeDelta

RADIUS = 6900.0
RATE = np.sqrt(398600.4418 / RADIUS**3)
# Seconds on Fermi's clock, in August 2015.
START = 4.6e8
EPOCH = Time("2001-01-01T00:00:00", scale="utc")


def states(times):
    """Positions in km and velocities in km/s, in ICRS."""
    angle = RATE * (np.asarray(times) - START)[:, None] + 0.4
    first, second = np.array([0.6, 0.8, 0.0]), np.array([-0.64, 0.48, 0.6])
    position = RADIUS * (np.cos(angle) * first + np.sin(angle) * second)
    return position, RADIUS * RATE * (np.cos(angle) * second - np.sin(angle) * first)


def moments(times):
    return EPOCH + TimeDelta(times, format="sec")


def dates(times, scale="utc"):
    return Time(getattr(moments(times), scale), precision=7).isot


def oem_segment(times, values=None, **keywords):
    """The metadata and the rows. A keyword that is None is left out."""
    when = dates(times, keywords.get("TIME_SYSTEM", "UTC").lower().replace("mrt", "utc"))
    metadata = {"OBJECT_NAME": "Probe", "OBJECT_ID": "2008-029A", "CENTER_NAME": "Earth"}
    metadata |= {"REF_FRAME": "EME2000", "TIME_SYSTEM": "UTC"}
    metadata |= {"START_TIME": when[0], "STOP_TIME": when[-1]} | keywords
    values = np.hstack(states(times)) if values is None else values
    rows = [[date, *map(repr, row.tolist())] for date, row in zip(when, values)]
    return {key: value for key, value in metadata.items() if value is not None}, rows


def oem_text(*segments, version="2.0", after_rows=""):
    lines = [f"CCSDS_OEM_VERS = {version}", "CREATION_DATE = 2020-01-01T00:00:00", "ORIGINATOR = A"]
    for metadata, rows in segments:
        lines += ["META_START", *(f"{k} = {v}" for k, v in metadata.items()), "META_STOP"]
        lines += ["COMMENT x = 1", *map(" ".join, rows), after_rows]
    return "\n".join(lines)


def oem_xml(*segments, version="3.0", after_rows=""):
    def tags(pairs):
        return "".join(f"<{key}>{value}</{key}>\n" for key, value in pairs)

    names = "EPOCH X Y Z X_DOT Y_DOT Z_DOT X_DDOT Y_DDOT Z_DDOT".split()
    body = ""
    for metadata, rows in segments:
        data = tags(("stateVector", tags(zip(names, row))) for row in rows) + after_rows
        body += tags([("segment", tags([("metadata", tags(metadata.items())), ("data", data)]))])
    return f'<?xml version="1.0"?>\n<oem version="{version}"><header/><body>{body}</body></oem>'


def element_set(number=33053, designator="08029A", day=211.0, anomaly=10.0, motion=15.1, year=15):
    """Two lines, with an epoch on that day of 2000 + `year`."""
    lines = [
        f"1 {number:05}U {designator:8} {year}{day:012.8f}  .00001000  00000-0  40000-4 0  999",
        f"2 {number:05}  25.5800 100.0000 0012000  50.0000 {anomaly:8.4f} {motion:11.8f}39000",
    ]
    sums = [sum(int(c) if c.isdigit() else c == "-" for c in line) % 10 for line in lines]
    return "".join(f"{line}{checksum}\n" for line, checksum in zip(lines, sums))


def iers_lines(layout, first=57230, count=8, values=(0.22, 0.43, 0.3), flag="I", final=None):
    """Days with the same pole and UT1 - UTC. `final` are the values of Bulletin B."""
    x, y, ut1 = values
    kind = {"I": "final", "P": "prediction"}[flag]
    lines = []
    if layout == "csv":
        heading = "MJD;Year;Month;Day;Type;x_pole;sigma_x_pole;y_pole;sigma_y_pole;Type;UT1-UTC;"
        lines = [heading + "sigma_UT1-UTC;Type;bulB/x_pole;bulB/y_pole;Type;bulB/UT-UTC"]
    elif layout != "finals":
        lines = ["# EOP C04" if layout == "c04-20" else "   Date  MJD  x  y  UT1-UTC\n  (0h UTC)\n"]
    for mjd in range(first, first + count):
        year, month, day = Time(mjd, format="mjd").ymdhms.tolist()[:3]
        if layout == "finals":
            line = f"{year % 100:2}{month:2}{day:2} {mjd:8.2f} {flag} {x:9.6f} 0.000020 {y:9.6f}"
            line = f"{line} 0.000020  {flag}{ut1:10.7f} 0.0000070".ljust(134)
            lines.append(line + ("{:10.6f}{:10.6f}{:11.7f}".format(*final) if final else ""))
        elif layout == "csv":
            line = f"{mjd};{year};{month:02};{day:02};{kind};{x};0;{y};0;{kind};{ut1};0;"
            lines.append(line + ("final;{};{};final;{}".format(*final) if final else ";;;;"))
        else:
            when = f"   0{mjd:10.2f}" if layout == "c04-20" else f"{mjd:7}"
            lines.append(f"{year:4}{month:4}{day:4}{when}{x:11.6f}{y:11.6f}{ut1:12.7f}   0.001")
    return "\n".join(lines) + "\n"
