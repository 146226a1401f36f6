"""A script's formulas as data give what the script gives."""

import math
import random

import pytest

from hxlib.base.errors import InputError
from hxlib.catalog.case import Case
from hxlib.catalog.finding import built_in
from hxlib.marking.variants import Task
from hxlib.notation.terms import Term
from hxlib.site.bundling import SCRIPTS, bundle
from hxlib.site.practice.packing import page_data
from hxlib.site.practice.programs import Exporter, expression_of
from hxlib.site.practice.tabulating import Argument, tabulated
from hxlib.worksheet.runner import run

HEATER = {"m_c": "2 kg/s", "cp_c": "4180 J/(kg·K)", "T_ci": "20 °C", "T_co": "60 °C"}
RUN = """(script => data.pins.map((pins) => {
    const run = script.run(data.key, new Map(Object.entries(pins)), data.until);
    return run ? run.value(data.until) : "refused";
}))(new module.Script(data.program, data.tables, data.givens))"""


def exported(case, *needed):
    exporter = Exporter()
    exporter.add(run(case, traced=True), set(needed))
    return exporter.programs[0], list(exporter.tables())


def test_a_refusal_is_a_guard_a_branch_a_proviso_and_a_caution_nothing(own):
    lines = """s.C_c = s.m_c * s.cp_c
s.require(s.C_c < 1e5, "Too much.")
s.caution("big", s.C_c > 9000, "Big.")
s.dT = s.T_co - s.T_ci
s.q = max(s.C_c, 1) * s.dT if s.C_c > 100 else 0 * s.dT"""
    program, tables = exported(own(lines, givens=HEATER, answer="q"), "q")
    assert program["guards"] == [{"after": 1, "holds": ["lt", "C_c", 1e5]}]
    assert [step["formula"] for step in program["steps"]] == [
        ["*", "m_c", "cp_c"],
        ["-", "T_co", "T_ci"],
        ["provided", ["gt", "C_c", 100], ["*", ["max", "C_c", 1], "dT"]],
    ]
    assert tables == []
    assert "__lt__" not in vars(Term)


def test_a_branch_that_fails_at_the_keys_values_is_no_refusal(own):
    lines = "s.C_c = s.m_c * s.cp_c\ns.q = s.C_c * s.T_co if s.C_c > 100 else (100 - s.C_c) ** 0.5"
    program, _ = exported(own(lines, givens=HEATER, answer="q"), "q")
    assert (program["guards"], program["steps"][1]["formula"][0]) == ([], "provided")


@pytest.mark.parametrize("text", ["value * sigma", "value * core.sigma"])
def test_a_formula_may_name_a_dimension_as_a_script_does(text):
    assert expression_of(text, run(Case.of(built_in("ex11.6")))) == ["*", "value", 0.449]


def test_a_table_ends_where_its_look_up_refuses():
    [axis] = tabulated(lambda x: math.sqrt(1 - x) + 1, [Argument([0.5], True)])["axes"]
    assert (axis["nodes"][-1], axis["refuses"]) == (1, [False, True])


def test_an_edge_that_moves_with_another_argument_is_not_taken_for_a_refusal():
    arguments = [Argument([0.2, 0.7], True), Argument([0.7, 0.2], True)]
    table = tabulated(lambda x, y: 1 if x + y < 1 else math.nan, arguments)
    assert [axis["refuses"] for axis in table["axes"]] == [[False, False]] * 2
    assert table["axes"][0]["nodes"][-1] == pytest.approx(0.8, rel=1e-4)


def test_what_no_fair_table_can_hold_is_not_exported():
    assert tabulated(lambda x: 2 + math.sin(1e7 * x), [Argument([1.0, 900.0], True)]) is None
    assert tabulated(lambda *x: sum(x), [Argument([1.0], True)] * 7) is None


def test_a_bundle_leaves_no_global_and_cannot_close_its_script(tmp_path):
    (tmp_path / "a.js").write_text('export const end = "</script>";\nconst own = 1;\n')
    (tmp_path / "b.js").write_text('import { end as last } from "./a.js";\nconst own = last;\n')
    joined = bundle(tmp_path / "b.js")
    assert joined.startswith("(() => {")
    assert "const { end: last } = module0;" in joined
    assert "</script" not in joined


@pytest.mark.browser
@pytest.mark.parametrize(
    "name", ["ex11.6", "11.77", "11.78", "rotary-regenerator", "cooling-tower", "tube-heater"]
)
def test_with_any_step_pinned_the_page_gets_the_scripts_value(javascript, name):
    case, lot = Case.of(built_in(name)), random.Random(name)
    key, until = run(case), Task.of(case).asked[-1]
    steps = [n for n in key.computed if not (key.symbol(n).is_temperature or n.endswith("_check"))]
    pins = [
        {n: key.values[n] * 1.5 ** lot.uniform(-1, 1) for n in lot.sample(steps, 2)}
        for _ in range(40)
    ]

    def by_the_script(pinned):
        try:
            return pytest.approx(run(case.pinned(pinned), until=until).values[until], rel=1e-3)
        except InputError:
            return "refused"

    program, tables = exported(case, *key.computed)
    data = {"program": program, "tables": tables, "givens": list(case.givens), "pins": pins}
    found = javascript("formulas/script.js", RUN, data | {"key": key.values, "until": until})
    told = [(x, by_the_script(p)) for x, p in zip(found, pins, strict=True) if x is not None]
    assert [pair for pair in told if pair[0] != pair[1]] == []
    assert len(told) >= 35


@pytest.mark.browser
@pytest.mark.parametrize("name", ["11.80", "cooling-tower"])
def test_a_pages_data_has_its_declared_shape(shape_faults, name):
    data = page_data(Case.of(built_in(name)), (), lambda _: "figure.svg")
    assert shape_faults(SCRIPTS / "shapes.d.ts", "PageData", data) == ""
