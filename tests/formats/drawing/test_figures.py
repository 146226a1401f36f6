import io
import re
from dataclasses import replace
from itertools import pairwise
from typing import get_args
from xml.etree import ElementTree

import numpy as np
import pytest
from ht import F_LMTD_Fakheri
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from scipy.ndimage import gaussian_filter

from hxlib.catalog.case import Case
from hxlib.catalog.finding import built_in
from hxlib.formats import fonts, pdf
from hxlib.formats.document import worked
from hxlib.formats.drawing import rendering
from hxlib.formats.drawing.axes import Axis
from hxlib.formats.maths import as_typst
from hxlib.formats.writers import to_typst
from hxlib.notation.figures import Drawing, Figure, Line, Plot
from hxlib.physics.effectiveness import correction_factor, effectiveness
from hxlib.physics.surfaces import SURFACES
from hxlib.sections import plot, reference_charts, schematic
from hxlib.worksheet.runner import run, run_shown

SVG = "{http://www.w3.org/2000/svg}"
SURFACE = SURFACES["CF-7.0-5/8J"]


def drawn(figure):
    return ElementTree.fromstring(rendering.render(figure, "svg"))


def words(element):
    return "".join(element.itertext()).replace("\u00a0", " ")


def labels(figure):
    return [words(text) for text in drawn(figure).iter(f"{SVG}text")]


def made(call, id, *arguments, units="SI", **options):
    record = run(Case.of(built_in(id).in_units(units)))
    return list(call.__wrapped__(record, *arguments, **options))


def strokes(figure):
    """Each stroke's colour and points."""
    for path in drawn(figure).iter(f"{SVG}path"):
        for piece in path.get("d").split("M")[1:] if path.get("fill") == "none" else ():
            yield path.get("stroke"), np.array(piece.split(), float).reshape(-1, 2)


def scale(figure, anchor, coordinate, warp):
    """From a place on the page to a value, by the numbers written along that axis alone."""
    marks = [
        (float(text.get("xy"[coordinate])), warp(float(words(text))))
        for text in drawn(figure).iter(f"{SVG}text")
        if text.get("text-anchor") == anchor and re.fullmatch(r"[\d.]+", words(text))
    ]
    places, values = np.array(marks).T
    rules = np.array([p[0, coordinate] for _, p in strokes(figure) if len(p) == 2])
    if coordinate:  # a number's baseline lies a little under its rule
        places += rules.max() - places.max()
    return np.poly1d(np.polyfit(places, values, 1))


def test_j_read_off_the_drawn_chart_is_the_surfaces():
    chart = reference_charts.surface_chart(SURFACE)
    across, up = scale(chart, None, 0, np.log), scale(chart, "end", 1, np.log)
    curve = next(points for colour, points in strokes(chart) if colour == "#c2410c")
    j = np.exp(np.interp(np.log(2740), across(curve[:, 0]), up(curve[:, 1])))
    assert j == pytest.approx(0.010, rel=0.003)  # Example 11.6's printed reading


@pytest.mark.parametrize("surface", SURFACES.values(), ids=SURFACES)
def test_the_rules_of_a_surface_chart_are_at_most_five_percent_apart(surface):
    chart = reference_charts.surface_chart(surface)
    up = scale(chart, "end", 1, np.log)
    level = {
        p[0, 1]
        for _, p in strokes(chart)
        if len(p) == 2 and np.ptp(p, axis=0)[0] > 200 and p[0, 1] == p[1, 1]
    }
    assert np.diff(sorted(up(list(level)))).max() < np.log(1.052)
    assert {"0.012", "0.014", "0.016", "0.018"} <= set(labels(chart))


def test_a_handouts_effectiveness_chart_tells_no_answer_and_is_true_between_its_points():
    chart = reference_charts.effectiveness_chart("crossflow", 1, 0.3)
    assert chart == reference_charts.effectiveness_chart("crossflow", 1, 7)
    NTU = np.geomspace(0.1, 10, 47)
    for line in chart.lines:
        read = np.interp(np.log(NTU), np.log(line.x), line.y)
        assert read == pytest.approx(effectiveness(NTU, float(line.label), "crossflow"), abs=5e-4)


@pytest.mark.parametrize("shells", [1, 2])
def test_the_F_chart_agrees_with_ht(shells):
    for line in reference_charts.correction_factor_chart("shell-and-tube", shells).lines:
        for P, F in zip(line.x[1:-1:5], line.y[1:-1:5], strict=True):
            rise = 1 - (1 - P)  # ht needs R to be exactly 1 where it is nearly so
            expected = F_LMTD_Fakheri(1, 1 - rise * float(line.label), 0, rise, shells)
            assert pytest.approx(expected, abs=1e-6) == F


@pytest.mark.parametrize(
    "arrangement", ["crossflow", "crossflow-hot-mixed", "crossflow-cold-mixed"]
)
@pytest.mark.parametrize("R", [0.5, 2.2])
def test_a_reading_of_F_lies_on_its_curve(arrangement, R):
    (chart,) = made(plot.correction_factor, "11.80", arrangement, 0.3, R)
    curve = next(line for line in chart.lines if line.label == f"{R}")
    F = correction_factor(0.3, R, arrangement)
    assert chart.lines[-1].y == (F,)
    assert np.interp(0.3, curve.x, curve.y) == pytest.approx(F, abs=0.003)


@pytest.mark.parametrize("drawing", get_args(Drawing))
@pytest.mark.parametrize("hot_inside", [False, True])
def test_every_schematic_is_small_and_carries_every_label(drawing, hot_inside):
    (sketch,) = schematic.schematic(Case.of(built_in("ex11.6")))
    sketch = replace(sketch, drawing=drawing, hot_inside=hot_inside)
    written = " ".join(labels(sketch))
    for label in ("Exhaust gas", "825 K", "1.25 kg/s", "Water", "290 K", "370 K", "13.8 mm"):
        assert label in written
    assert len(rendering.render(sketch, "svg")) < 8000
    assert rendering.width(sketch) < 300  # a phone's width


def test_the_stream_in_the_tubes_gives_them_its_colour():
    (sketch,) = schematic.schematic(Case.of(built_in("11.76")))

    def tubes(sketch):
        return {colour for colour, points in strokes(sketch) if np.ptp(points[:, 0]) > 60}

    assert tubes(sketch) == {"#0b63a8"}
    assert tubes(replace(sketch, hot_inside=True)) == {"#c2410c"}


def test_the_tube_layout_is_dimensioned_in_the_problems_units():
    (metric,) = made(plot.tube_layout, "ex11.6")
    for size in ("31.3 mm", "34.3 mm", "28.5 mm", "16.4 mm", "0.254 mm"):
        assert size in words(drawn(metric))
        assert size in rendering.alt_text(metric).replace("\u00a0", " ")
    (customary,) = made(plot.tube_layout, "11.81", units="US")
    assert "1 in" in labels(customary)
    assert "mm" not in words(drawn(customary))


def test_curves_are_converted_with_their_axes():
    lines = {300.0: [(273.15, 0.45359237 / 3600), (373.15, 0.45359237 / 1800)]}
    (chart,) = made(
        plot.curves, "11.76", "", "T_co", "m_c", lines, by="T_ci", x_label="Water", units="US"
    )
    assert chart.x_label == "Water (°F)"
    assert chart.lines[0].x + chart.lines[0].y == pytest.approx((32, 212, 1, 2))
    assert "80.3" in chart.lines[0].label


def test_a_wall_has_the_profile_of_a_fin_with_an_insulated_tip():
    (fin,) = made(plot.wall_fin, "11.30", {"Air": 1.163, "Steam": 2000})
    air, steam = fin.profiles.lines
    assert air.y == pytest.approx(np.cosh(1.163 * (1 - np.array(air.x))) / np.cosh(1.163))
    assert (steam.y[0], steam.y[-1]) == (1, 0)
    assert "Air, mLf = 1.16" in labels(fin)


def test_a_network_gives_each_share():
    (network,) = made(plot.resistances, "11.30", {"Film": 3, "Wall": 1}, ends=("Air", "Steam"))
    assert {"Film", "75 %", "Wall", "25 %", "Air", "Steam"} <= set(labels(network))


def test_the_area_between_two_cycles_is_the_work_lost():
    from CoolProp.CoolProp import PropsSI

    def work(p):
        def at(quantity, p, x):
            return PropsSI(quantity, "P", p, "Q", x, "Water")

        turbine = at("H", 2e6, 1) - PropsSI("H", "P", p, "S", at("S", 2e6, 1), "Water")
        return turbine - (2e6 - p) / at("D", p, 0)

    _, zoom = made(plot.rankine, "11.78", 2e6, 10e3, 12e3)
    x, y = np.array(zoom.lines[0].x), np.array(zoom.lines[0].y)
    area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
    assert 1e3 * area == pytest.approx(work(10e3) - work(12e3), rel=0.002)


@given(st.text(max_size=30))
def test_any_label_stays_text(label):
    label = f"<script>{label}"
    root = drawn(Plot("", label, label, (Line(label, (0, 1), (0, 1)), Line("b", (0, 1), (1, 1)))))
    tags = {element.tag.removeprefix(SVG) for element in root.iter()}
    assert tags <= {"svg", "path", "text", "tspan"}


@given(st.lists(st.floats(1e-9, 1e9), min_size=1, max_size=3), st.booleans(), st.booleans())
def test_an_axis_holds_its_values_and_is_numbered(values, log, negative):
    values = [-x for x in values] if negative and not log else values
    axis = Axis.holding(values, 200, log)
    assert all(-0.1 <= axis(x) <= 200.1 for x in values)
    ticks = axis.ticks(20)
    assert ticks
    assert all(a < b for a, b in pairwise(ticks))


def test_a_banks_charts_are_small_and_keep_their_finest_rules():
    charts = [
        reference_charts.surface_chart(SURFACE),
        reference_charts.effectiveness_chart("crossflow", 1, 1),
        reference_charts.annular_fin_chart(),
    ]
    files = [rendering.render(chart, "png", 96) for chart in charts]
    assert sum(map(len, files)) < 37_000  # 30 of each, in base64, are under 1.5 MB
    grey = np.array(Image.open(io.BytesIO(files[2])).convert("L"))
    column = grey[:, 65:75].max(axis=1) < 250
    assert np.count_nonzero(column[1:] & ~column[:-1]) >= 90  # of the 101 rules


@pytest.mark.parametrize("id", ["11.30", "11.77", "11.83"])
def test_a_pdf_sets_each_label_where_the_svg_has_it(id):
    def blurred(source):
        page = b"#set page(width: auto, height: auto, margin: 0pt)\n" + source.encode()
        files = {"main.typ": page, "parts.typ": (pdf.TEMPLATES / "parts.typ").read_bytes()}
        png = fonts.compiler(system=False).compile(files, format="png", ppi=144)
        return gaussian_filter(np.array(Image.open(io.BytesIO(png)).convert("L"), float), 2)

    blocks = worked(*run_shown(Case.of(built_in(id)), appendix=False), full=False).blocks
    figures = [block for block in blocks if isinstance(block, Figure)]
    assert len(figures) >= 3
    for figure in figures:
        svg = as_typst.string(rendering.render(figure, "svg").decode())
        by_svg = blurred(f"#image(bytes({svg}), width: {rendering.width(figure)}pt)")
        by_typst = blurred(f'#import "parts.typ": drawing\n#{to_typst.drawing(figure)}')
        assert abs(by_svg - by_typst).max() < 32, figure.caption  # a shift of one point gives more
