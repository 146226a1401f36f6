"""The guards, cautions, figures and comments of Problem 11.77."""

from hxlib.companion import (
    Worksheet,
    after,
    assumptions,
    before,
    cautions,
    comments,
    hardware,
    plot,
    report,
)
from hxlib.hand import check_fully_developed, water


@before("h_1")
def refuse_a_backward_cycle(s: Worksheet) -> None:
    s.require(
        s.p_cond < s.p_boiler,
        "The condenser's p_cond = {p_cond} must be below p_boiler = {p_boiler}.",
    )


@after("T_co")
def refuse_a_cross(s: Worksheet) -> None:
    s.require(
        s.T_co < s.T_sat, "Temperature cross: steam at {T_sat} cannot warm the water to {T_co}."
    )


@after("eta_th")
def show_the_cycle(s: Worksheet) -> None:
    plot.rankine(s, s.p_boiler, s.p_cond)


@before("N_pass")
def state_the_choices(s: Worksheet) -> None:
    s.require(s.D_i < s.D_o, "The bore D_i = {D_i} must be less than the tube's D_o = {D_o}.")
    s.say(
        "In brass tubes, silt settles below about {u_least:~}, and the metal erodes above about "
        "{u_most:~}. These are the choices made here.",
        u_least=assumptions.SILTING,
        u_most=assumptions.EROSION,
    )
    report.choices(s)


@before("Nu")
def refuse_laminar_flow(s: Worksheet) -> None:
    hardware.require_turbulent(s, "water", s.Re)


@after("h_o")
def own_up_to_the_subcooling(s: Worksheet) -> None:
    if not s.record.reader:
        return
    more = 0.68 * water.cp(s.T_film) * s.dT_film / s.h_fg
    s.show()
    s.say(
        r"The book's modified latent heat, $h'_{fg} = h_{fg} + 0.68\,c_{p,l}\,(T_{\mathrm{sat}} - "
        "T_s)$, allows for the subcooling of the condensate on a wall at $T_s$. That correction is "
        "left out here: it would add {more:%} to the latent heat, and only {gain:%} to $h_o$.",
        more=more,
        gain=(1 + more) ** 0.25 - 1,
    )


@after("dT_film_check")
def compare_the_resistances(s: Worksheet) -> None:
    shares = {"Water film": s.R_i, "Deposit": s.R_si, "Tube wall": s.R_w, "Condensate": s.R_o}
    plot.resistances(s, shares, ends=("Water", "Steam"))


@after("L")
def check_the_length(s: Worksheet) -> None:
    check_fully_developed(s.L / s.D_i)


@cautions
def check_the_model(s: Worksheet) -> None:
    assumptions.velocity(s, s.u_c)
    assumptions.freezing(s, s.T_ci, where="The water's inlet")
    assumptions.boiling(s, s.T_co + (s.T_sat - s.T_co) * s.R_i * s.U, where="The wetted surface")
    assumptions.tube_length(s, s.L)


@comments
def discuss(s: Worksheet) -> None:
    s.conclude(
        "A condenser with {N:tube} of diameter {D_o} and length {L}, in {passes:pass}, meets the "
        "duty with {margin:%} to spare, even with the deposit that it allows for.",
        margin=s.q_rated / s.q - 1,
    )
    errors = {"inside": 0.25, "outside": 0.20}  # of the two correlations
    low = {"h_i": (1 - errors["inside"]) * s.h_i, "h_o": (1 - errors["outside"]) * s.h_o}
    built, resized = s.what_if(L=s.L, **low), s.what_if(**low)
    if built and resized:
        text = (
            "The correlations are rough: $h_i$ may really be {inside:%} lower, and $h_o$ "
            "{outside:%} lower. "
        )
        if built.q_rated >= s.q:
            text += "The design's margin covers both errors together."
        else:
            text += (
                "With both errors, this design rejects only {share:%} of the duty, so a cautious "
                "designer would make the tubes {L_safe} long."
            )
        s.say(text, share=built.q_rated / s.q, L_safe=resized.L, **errors)
    s.say(
        "The plant rejects {ratio:2} times as much energy as it delivers, and an ideal pump for "
        "the cooling water would take {share:%} of its net power. The steam leaves the turbine "
        "{wet:%} liquid" + (", which is wetter than real turbines allow." if s.x_2 < 0.85 else "."),
        share=s.m_c * s.dp / s.rho_c / s.W_net,
        ratio=s.q / s.W_net,
        wet=1 - s.x_2,
    )
    options = [(2, 1.2), (2, 2.0), (2, 2.5), (4, 1.2), (4, 2.0)]
    designs = [s.what_if(passes=passes, u_max=u_max) for passes, u_max in options]
    columns = ["passes", "u_c", "N", "L", "U", "dp"]
    if rows := [[design[name] for name in columns] for design in designs if design]:
        s.say(
            "Other choices meet the same duty, as the table shows. More passes make a shorter, "
            "fatter shell. Slower water saves pumping, but needs more area."
        )
        report.table(s, columns, rows)
