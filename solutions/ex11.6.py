# %% [markdown]
# # Example 11.6: Sizing a waste-heat water heater
#
# The whole design procedure for a compact exchanger: from the surface's data to $U$, from the duty
# to the volume, and from the volume to the pressure drop.

# %%
from hxlib.script import (
    air,
    annular_fin_efficiency,
    effectiveness,
    log,
    maximum,
    minimum,
    ntu,
    plot,
    report,
    round_up,
    sqrt,
    start,
    water,
)

s = start("ex11.6")

# %% [markdown]
# ## Known

# %%
report.known(s)

# %% [markdown]
# ## Find

# %%
report.find(s)

# %% [markdown]
# ## Assumptions
#
# 1. The flow is steady, and no heat is lost to the surroundings.
# 2. The exhaust gas has the properties of air.
# 3. Each stream's properties are constant, at the mean of its inlet and outlet temperatures.
# 4. Fins keep the gas from mixing sideways, and tubes the water: both streams are unmixed.
# 5. There is no fouling, and the fins are thin and in perfect contact with the tubes.

# %% [markdown]
# ## Properties
#
# The water's mean temperature follows from the givens. The gas's needs its outlet temperature,
# which is not known yet, so it is assumed here and checked below.

# %%
s.require(s.T_co > s.T_ci, "The water must leave warmer than T_ci = {T_ci}, not at {T_co}.")
s.require(s.T_co < s.T_hi, "Temperature cross: gas at T_hi = {T_hi} cannot heat water to {T_co}.")
s.T_cm = (s.T_ci + s.T_co) / 2
s.cp_c = water.cp(s.T_cm)
s.T_hm = s.assume(s.T_hi)
s.cp_h = air.cp(s.T_hm, s.p_h)
s.mu_h = air.mu(s.T_hm, s.p_h)
s.Pr_h = air.Pr(s.T_hm, s.p_h)
s.show()

# %% [markdown]
# ## Analysis
#
# ### The gas-side coefficient
#
# The gas is fastest where the passage is narrowest, so compact surfaces are described by the mass
# velocity $G$ there. The surface's data give the Colburn factor
# $j = \mathrm{St}\,\mathrm{Pr}^{2/3}$ against Reynolds number, and the Stanton number
# $\mathrm{St} = h/(G c_p)$ holds the coefficient.

# %%
core = s.core()
s.G = s.m_h / (core.sigma * s.A_fr)
s.Re = s.G * core.D_h / s.mu_h
s.j = core.j(s.Re)
s.h_o = s.j * s.G * s.cp_h / s.Pr_h ** (2 / 3)
plot.surface(s, s.Re)

# %% [markdown]
# ### The fins
#
# Away from its root a fin warms towards the gas, so its area counts for less than bare tube. Adding
# half a thickness to the radius allows for the tip. The ratio $r_{2c}/r_1$ and the abscissa $\xi$
# are what you need to read $\eta_f$ from a chart; the Bessel solution is the curve on that chart.

# %%
if core.kind == "continuous-fin":
    s.say("Each tube's share of the continuous fin is treated as a circular fin of equal area.")
s.r_1 = core.D_o / 2
s.r_2 = core.fin_radius
s.r_2c = s.r_2 + core.t / 2
s.radius_ratio = s.r_2c / s.r_1
s.L_c = s.r_2c - s.r_1
s.A_p = s.L_c * core.t
s.abscissa = s.L_c**1.5 * sqrt(s.h_o / (s.k * s.A_p))
s.eta_f = annular_fin_efficiency(s.h_o, s.k, core.t, s.r_1, s.r_2c)
s.eta_o = 1 - core.fin_fraction * (1 - s.eta_f)
s.show()

# %% [markdown]
# ### The overall coefficient
#
# Heat crosses three resistances in series, each taken per unit of gas-side area. The water film and
# the wall act on a much smaller area, so they are divided by the area ratio. For thin fins, the
# bare share of the outside is the tube itself, which gives that ratio.

# %%
s.require(
    s.D_i < core.D_o, "The bore D_i = {D_i} must be less than the tube's {D_o}.", D_o=core.D_o
)
s.area_ratio = s.D_i / core.D_o * (1 - core.fin_fraction)
s.R_i = 1 / (s.h_i * s.area_ratio)
s.R_w = s.D_i * log(core.D_o / s.D_i) / (2 * s.k * s.area_ratio)
s.R_o = 1 / (s.eta_o * s.h_o)
s.R_tot = s.R_i + s.R_w + s.R_o
s.U = 1 / s.R_tot
plot.resistances(s, {"Water film": s.R_i, "Tube wall": s.R_w, "Finned gas side": s.R_o})

# %% [markdown]
# ### The duty
#
# The water's rise fixes the duty. Comparing it with the most that any exchanger could pass gives
# the effectiveness, and the cross-flow relation turns that into a number of transfer units.

# %%
s.C_h = s.m_h * s.cp_h
s.C_c = s.m_c * s.cp_c
s.C_min = minimum(s.C_h, s.C_c)
s.C_max = maximum(s.C_h, s.C_c)
s.C_r = s.C_min / s.C_max
s.q = s.C_c * (s.T_co - s.T_ci)
s.q_max = s.C_min * (s.T_hi - s.T_ci)
s.require(s.q < s.q_max, "The water needs q = {q}, past the q_max = {q_max} that the gas can give.")
s.eps = s.q / s.q_max
s.NTU = ntu(s.eps, s.C_r, "crossflow")
plot.effectiveness(s, "crossflow", s.NTU, s.eps)

# %% [markdown]
# ### The size
#
# NTU gives the area, and the surface's area per unit volume gives the volume. The book rounds $U$
# before it goes on, so the value carried forward is a step of its own; only the book method rounds
# it. The first row takes its own depth and each further row adds one pitch. Part of a row cannot be
# built, and fewer would fall short, so the count is rounded up.

# %%
s.U_carried = s.U
s.A = s.NTU * s.C_min / s.U_carried
s.V = s.A / core.alpha
s.L = s.V / s.A_fr
s.rows = (s.L - core.row_depth) / core.S_L + 1
s.N_L = round_up(s.rows)
s.show()

# %% [markdown]
# ### The gas outlet
#
# The gas loses what the water gains. Its outlet temperature lets us check the mean that we assumed.

# %%
s.T_ho = s.T_hi - s.q / s.C_h
s.confirm(T_hm=(s.T_hi + s.T_ho) / 2)
plot.temperatures(
    s, "crossflow", T_hi=s.T_hi, T_ci=s.T_ci, UA=s.NTU * s.C_min, C_h=s.C_h, C_c=s.C_c
)

# %% [markdown]
# ### The pressure drop
#
# Two things change the gas's pressure. It slows as it cools, which wins a little pressure back, and
# friction on the whole wetted area takes pressure away. The losses at entrance and exit are left
# out.

# %%
s.f = core.f(s.Re)
s.v_i = air.v(s.T_hi, s.p_h)
s.v_o = air.v(s.T_ho, s.p_h)
s.v_m = (s.v_i + s.v_o) / 2
s.A_over_Aff = core.alpha * s.V / (core.sigma * s.A_fr)
s.acceleration = (1 + core.sigma**2) * (s.v_o / s.v_i - 1)
s.friction = s.f * s.A_over_Aff * s.v_m / s.v_i
s.dp = s.G**2 * s.v_i / 2 * (s.acceleration + s.friction)
s.require(abs(s.dp) < s.p_h / 2, "A pressure change of {dp} is too much for gas at p_h = {p_h}.")
s.show()

# %% [markdown]
# ### Rating the core as built
#
# Sizing run backwards is a check on the design: start from the whole rows, use the unrounded $U$
# and the exact effectiveness, and see how warm the water gets.

# %%
s.L_rated = (s.N_L - 1) * core.S_L + core.row_depth
s.NTU_rated = s.U * core.alpha * s.A_fr * s.L_rated / s.C_min
s.eps_rated = effectiveness(s.NTU_rated, s.C_r, "crossflow")
s.T_co_rated = s.T_ci + s.eps_rated * s.q_max / s.C_c
s.show()

# %% [markdown]
# ## Answers

# %%
report.answers(s)

# %% [markdown]
# ## Comments

# %%
if s.T_co_rated >= s.T_co:
    s.say(
        "As built, with {N_L} rows, the core heats the water to {T_co_rated}; {T_co} was asked for."
    )
else:
    s.say("**These {N_L} rows fall short:** they heat the water to {T_co_rated}, not to {T_co}.")

book = report.printed(s)
if book and (built := s.what_if(N_L=book["N_L"])) and built.T_co_rated < s.T_co:
    s.say(
        "**The book's {N_L_book} rows do not meet the duty.** By the exact method they heat the "
        "water to {T_co_book}, which is {dT_short} short. The book rounds $U$ up and reads NTU "
        "low, and both shrink the core.",
        N_L_book=book["N_L"],
        T_co_book=built.T_co_rated,
        dT_short=s.T_co - built.T_co_rated,
    )

s.say(
    "The gas side holds {gas:%} of the resistance, the water film {film:%} and the wall {wall:%}. "
    "The water's coefficient is {ratio:2} times the gas's, but the fins give the gas {area:2} "
    "times the area. That is what fins are for: they go on the side with the poor coefficient.",
    gas=s.R_o / s.R_tot,
    film=s.R_i / s.R_tot,
    wall=s.R_w / s.R_tot,
    ratio=s.h_i / s.h_o,
    area=1 / s.area_ratio,
)
s.say(
    "The pressure drop is {share:%} of the gas's pressure. It belongs to the unrounded volume, as "
    "in the book; the whole rows add friction in proportion to their extra depth.",
    share=s.dp / s.p_h,
)

# %%
report.closing(s)
