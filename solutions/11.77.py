# %% [markdown]
# # Problem 11.77: A Rankine cycle and its condenser
#
# Thermodynamics says how much heat the plant must reject. Heat transfer says what it takes to do
# it.

# %%
from hxlib.script import (
    check_fully_developed,
    dittus_boelter,
    exp,
    film_condensation,
    log,
    petukhov_friction,
    pi,
    plot,
    report,
    round_up,
    sqrt,
    start,
    water,
)

s = start("11.77")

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
# 1. The cycle is ideal: the turbine and pump are isentropic, and no pressure is lost in the pipes.
# 2. The condensate leaves as saturated liquid, which is incompressible.
# 3. The flow is steady, and the condenser loses no heat to the surroundings.
# 4. The steam holds no air, and condenses in a laminar film on horizontal tubes.
# 5. The water flow is turbulent and fully developed, with properties at its mean temperature.

# %% [markdown]
# ## Properties
#
# State 1 is the saturated vapour that enters the turbine, and state 3 the saturated liquid that
# leaves the condenser. Their pressures fix both.

# %%
s.require(
    s.p_cond < s.p_boiler, "The condenser's p_cond = {p_cond} must be below p_boiler = {p_boiler}."
)
s.h_1 = water.h_g(s.p_boiler)
s.s_1 = water.s_g(s.p_boiler)
s.T_sat = water.T_sat(s.p_cond)
s.h_3 = water.h_f(s.p_cond)
s.h_fg = water.h_fg(s.p_cond)
s.s_3 = water.s_f(s.p_cond)
s.s_g = water.s_g(s.p_cond)
s.v_3 = water.v_f(s.p_cond)
s.show()

# %% [markdown]
# The cooling water's properties are taken at its mean temperature.

# %%
s.T_co = s.T_ci + s.dT_c
s.require(s.T_co < s.T_sat, "Temperature cross: steam at {T_sat} cannot warm the water to {T_co}.")
s.T_cm = (s.T_ci + s.T_co) / 2
s.cp_c = water.cp(s.T_cm)
s.rho_c = water.rho(s.T_cm)
s.mu_c = water.mu(s.T_cm)
s.k_c = water.k(s.T_cm)
s.Pr_c = water.Pr(s.T_cm)
s.show()

# %% [markdown]
# ## Analysis
#
# ### (a) The cycle
#
# An ideal turbine keeps the steam's entropy, which fixes how wet it is at the exit. The pump raises
# the pressure of a liquid, so its work is $v\,\Delta p$. Efficiency is the net work over the
# boiler's heat.

# %%
s.x_2 = (s.s_1 - s.s_3) / (s.s_g - s.s_3)
s.h_2 = s.h_3 + s.x_2 * s.h_fg
s.w_p = s.v_3 * (s.p_boiler - s.p_cond)
s.w_t = s.h_1 - s.h_2
s.q_in = s.h_1 - s.h_3 - s.w_p
s.eta_th = (s.w_t - s.w_p) / s.q_in
plot.rankine(s, s.p_boiler, s.p_cond)

# %% [markdown]
# ### (b) The heat rejected
#
# The net power sets the steam flow. What that steam gives up in the condenser, the water carries
# away.

# %%
s.m_h = s.W_net / (s.w_t - s.w_p)
s.q = s.m_h * (s.h_2 - s.h_3)
s.m_c = s.q / (s.cp_c * s.dT_c)
s.show()

# %% [markdown]
# ### (c) The conductance
#
# The steam condenses at one temperature, so $C_r = 0$, and the number of passes does not change the
# relation between $\varepsilon$ and NTU.

# %%
s.C_min = s.m_c * s.cp_c
s.eps = s.dT_c / (s.T_sat - s.T_ci)
s.NTU = -log(1 - s.eps)
s.UA = s.NTU * s.C_min
plot.temperatures(s, "any", T_hi=s.T_sat, T_ci=s.T_ci, UA=s.UA, C_c=s.C_min)

# %% [markdown]
# ### (c) The design
#
# Many condensers have this conductance, so the designer must choose a tube, a number of passes, a
# water velocity and an allowance for fouling. Below about 1 m/s silt settles in the tubes; above
# about 2.5 m/s they erode. These are the choices here:

# %%
report.choices(s)

# %% [markdown]
# Each pass carries all the water, so the velocity limit sets the number of tubes in a pass. The
# velocity in that whole number of tubes gives the water-side coefficient.

# %%
s.require(s.D_i < s.D_o, "The bore D_i = {D_i} must be less than the tube's D_o = {D_o}.")
s.N_pass = round_up(4 * s.m_c / (s.rho_c * s.u_max * pi * s.D_i**2))
s.N = s.passes * s.N_pass
s.u_c = 4 * s.m_c / (s.rho_c * s.N_pass * pi * s.D_i**2)
s.Re = s.rho_c * s.u_c * s.D_i / s.mu_c
s.Nu = dittus_boelter(s.Re, s.Pr_c)
s.h_i = s.Nu * s.k_c / s.D_i
s.show()

# %% [markdown]
# Condensate drips from tube to tube and thickens the film, so we treat the bundle as a square array
# of columns. The film's coefficient depends on the temperature drop across it, which depends on the
# coefficient: the drop is assumed here and checked below.

# %%
s.N_column = sqrt(s.N)
s.dT_film = s.assume((s.T_sat - s.T_cm) / 2)
s.T_film = s.T_sat - s.dT_film / 2
s.rho_l = water.rho(s.T_film)
s.k_l = water.k(s.T_film)
s.mu_l = water.mu(s.T_film)
s.rho_v = 1 / water.v_g(s.p_cond)
s.h_o = film_condensation(s.rho_l, s.rho_v, s.k_l, s.mu_l, s.h_fg, s.dT_film, s.D_o, s.N_column)
s.show()

# %% [markdown]
# Four resistances are in series, each taken per unit of outer area. They give the area that the
# conductance needs, and the heat flux on that area checks the assumed drop.

# %%
s.R_i = s.D_o / (s.D_i * s.h_i)
s.R_si = s.R_fi * s.D_o / s.D_i
s.R_w = s.D_o * log(s.D_o / s.D_i) / (2 * s.k)
s.R_o = 1 / s.h_o
s.U = 1 / (s.R_i + s.R_si + s.R_w + s.R_o)
s.A = s.UA / s.U
s.confirm(dT_film=s.q / (s.A * s.h_o))
plot.resistances(
    s, {"Water film": s.R_i, "Fouling": s.R_si, "Tube wall": s.R_w, "Condensate": s.R_o}
)

# %% [markdown]
# The tubes are cut to the next convenient length. Rating them at that length, with the same $U$,
# shows whether the design meets the duty.

# %%
s.L_min = s.A / (s.N * pi * s.D_o)
s.L = round_up(s.L_min / s.L_step) * s.L_step
check_fully_developed(s.L / s.D_i)
s.NTU_rated = s.U * s.N * pi * s.D_o * s.L / s.C_min
s.eps_rated = 1 - exp(-s.NTU_rated)
s.q_rated = s.eps_rated * s.C_min * (s.T_sat - s.T_ci)
plot.effectiveness(s, "any", s.NTU_rated, s.eps_rated)

# %% [markdown]
# The water loses pressure to friction in every pass. We allow four velocity heads a pass for
# entering, leaving and turning, a common rule for shell-and-tube exchangers.

# %%
s.f = petukhov_friction(s.Re)
s.dp = s.passes * (s.f * s.L / s.D_i + 4) * s.rho_c * s.u_c**2 / 2
s.show()

# %% [markdown]
# ## Answers

# %%
report.answers(s)

# %% [markdown]
# ## Comments

# %%
s.say(
    "**The design meets the duty.** With {N} tubes of {D_o}, each {L} long, in {passes} passes, it "
    "can reject {q_rated} with its fouling allowance used up; {q} is needed. The water moves at "
    "{u_c}."
)
if not 1 <= s.u_c <= 2.5:
    s.say("That velocity is outside the usual 1 to 2.5 m/s, so choose another tube or limit.")
if s.L > 6:
    s.say("Tubes as long as that are hard to buy and to handle: take more passes.")

s.say(
    "Other choices meet the same duty. More passes make a shorter, fatter shell and cost pressure; "
    "slower water saves pumping and needs more tubes."
)
options = [(2, 1.2), (2, 2.0), (2, 2.5), (4, 1.2), (4, 2.0)]
designs = [s.what_if(passes=passes, u_max=u_max) for passes, u_max in options]
columns = ["passes", "u_c", "N", "L", "U", "dp"]
report.table(s, columns, [[design[name] for name in columns] for design in designs if design])

s.say(
    "Pumping the water takes {share:%} of the net power. The plant rejects {ratio:2} times as much "
    "energy as it delivers, and its steam leaves the turbine {wet:%} wet.",
    share=s.m_c * s.dp / s.rho_c / s.W_net,
    ratio=s.q / s.W_net,
    wet=1 - s.x_2,
)

# %%
report.closing(s)
