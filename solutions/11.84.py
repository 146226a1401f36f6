# %% [markdown]
# # Problem 11.84: Sizing a steam generator
#
# How deep a core does it take to raise a given flow of steam from exhaust gas?

# %%
from hxlib.script import (
    air,
    exp,
    finned_tube_coefficient,
    log,
    plot,
    report,
    round_up,
    start,
    water,
)

s = start("11.84")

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
# 1. The flow is steady, and no heat passes to or from the surroundings.
# 2. The exhaust gas is taken as air, with properties at the mean of its inlet and outlet
#    temperatures.
# 3. The water stays at its saturation temperature throughout the tubes.
# 4. There is no fouling or radiation, and the fins are in perfect contact with the tubes.

# %% [markdown]
# ## Properties
#
# The water's pressure fixes its temperature and latent heat. The gas's mean temperature depends on
# its outlet, so it is assumed here and checked below.

# %%
s.T_sat = water.T_sat(s.p_c)
s.h_fg = water.h_fg(s.p_c)
s.require(s.T_hi > s.T_sat, "Temperature cross: gas at T_hi = {T_hi} cannot boil water at {T_sat}.")
s.T_hm = s.assume(s.T_hi)
s.cp_h = air.cp(s.T_hm, s.p_h)
s.mu_h = air.mu(s.T_hm, s.p_h)
s.Pr_h = air.Pr(s.T_hm, s.p_h)
s.show()

# %% [markdown]
# ## Analysis
#
# ### (a) The overall coefficient

# %%
finned_tube_coefficient(s)

# %% [markdown]
# ### (b) The rows
#
# The duty is the latent heat of the steam raised. The water boils at one temperature, so the gas is
# the minimum fluid, and its energy balance gives its outlet and checks the mean that we assumed.

# %%
s.q = s.m_c * s.h_fg
s.C_min = s.m_h * s.cp_h
s.q_max = s.C_min * (s.T_hi - s.T_sat)
s.require(s.q < s.q_max, "The steam needs q = {q}, past the q_max = {q_max} that the gas can give.")
s.T_ho = s.T_hi - s.q / s.C_min
s.confirm(T_hm=(s.T_hi + s.T_ho) / 2)
s.show()

# %% [markdown]
# With $C_r = 0$, $\varepsilon = 1 - e^{-\mathrm{NTU}}$ for any arrangement, and it can be solved
# for NTU directly.

# %%
s.eps = s.q / s.q_max
s.NTU = -log(1 - s.eps)
plot.effectiveness(s, "any", s.NTU, s.eps)

# %% [markdown]
# NTU gives the area, and the area gives the depth. The first row takes its own depth and each
# further row adds one pitch. Fewer rows would fall short, so the count is rounded up.

# %%
core = s.core()
s.A = s.NTU * s.C_min / s.U
s.L = s.A / (core.alpha * s.A_fr)
s.rows = (s.L - core.row_depth) / core.S_L + 1
s.N_L = round_up(s.rows)
s.show()

# %% [markdown]
# Rating the whole rows shows what the extra part of a row gives.

# %%
s.L_rated = (s.N_L - 1) * core.S_L + core.row_depth
s.NTU_rated = s.U * core.alpha * s.A_fr * s.L_rated / s.C_min
s.eps_rated = 1 - exp(-s.NTU_rated)
s.m_c_rated = s.eps_rated * s.q_max / s.h_fg
plot.temperatures(s, "any", T_hi=s.T_hi, T_ci=s.T_sat, UA=s.U * s.A, C_h=s.C_min)

# %% [markdown]
# ## Answers

# %%
report.answers(s)

# %% [markdown]
# ## Comments

# %%
s.say("With {N_L} rows the core can raise {m_c_rated} of steam; {m_c} was asked for.")

error = core.j_uncertainty
weak, strong = (s.what_if(j=s.j * factor) for factor in (1 - error, 1 + error))
if weak and strong:
    s.say(
        "The $j$ curve is good to about ±{error:%}, which moves the rows needed from {rows_low} to "
        "{rows_high}. "
        + (
            "The whole number stays the same."
            if weak.N_L == strong.N_L
            else "**So the whole number is not certain:** it runs from {N_L_low} to {N_L_high}."
        ),
        error=error,
        rows_low=strong.rows,
        rows_high=weak.rows,
        N_L_low=strong.N_L,
        N_L_high=weak.N_L,
    )

if s.k < 100 and (aluminium := s.what_if(k=237)):
    s.say(
        "The fins conduct poorly, and work at an efficiency of {eta_f:%}. In aluminium they would "
        "reach {eta_f_aluminium:%}, and $U$ would change by {gain:+%}. But aluminium weakens in "
        "hot exhaust, which is why such cores are made of stainless steel.",
        eta_f_aluminium=aluminium.eta_f,
        gain=aluminium.U / s.U - 1,
    )

# %%
report.closing(s)
