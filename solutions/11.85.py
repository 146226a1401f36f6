# %% [markdown]
# # Problem 11.85: Rating a steam generator
#
# The core of Problem 11.84, with its number of rows given. How much heat does it recover?

# %%
from hxlib.script import air, exp, finned_tube_coefficient, plot, report, start, water

s = start("11.85")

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
# ### (b) Rating the core
#
# The rows fix the depth: the first takes its own, and each further row adds one pitch. The depth
# fixes the area.

# %%
core = s.core()
s.L = (s.N_L - 1) * core.S_L + core.row_depth
s.A = core.alpha * s.A_fr * s.L
s.show()

# %% [markdown]
# The water boils at one temperature, so the gas is the minimum fluid, $C_r = 0$, and the flow
# arrangement does not matter.

# %%
s.C_min = s.m_h * s.cp_h
s.NTU = s.U * s.A / s.C_min
s.eps = 1 - exp(-s.NTU)
plot.effectiveness(s, "any", s.NTU, s.eps)

# %% [markdown]
# The effectiveness is the fraction of the way that the gas cools towards the water. The outlet
# temperature gives the heat rate, and checks the mean that we assumed.

# %%
s.T_ho = s.T_hi - s.eps * (s.T_hi - s.T_sat)
s.q = s.C_min * (s.T_hi - s.T_ho)
s.confirm(T_hm=(s.T_hi + s.T_ho) / 2)
plot.temperatures(s, "any", T_hi=s.T_hi, T_ci=s.T_sat, UA=s.U * s.A, C_h=s.C_min)

# %% [markdown]
# All of that heat goes into boiling saturated water.

# %%
s.m_c = s.q / s.h_fg
s.show()

# %% [markdown]
# ## Answers

# %%
report.answers(s)

# %% [markdown]
# ## Comments

# %%
s.say(
    "The core raises {m_c} of steam, and recovers {eps:%} of the heat that the gas could give to "
    "water at this pressure. However deep the core, the gas cannot leave cooler than {T_sat}."
)
if deeper := s.what_if(N_L=s.N_L + 1):
    s.say(
        "One more row would add {more:%} to the area and {gain:%} to the heat rate.",
        more=deeper.A / s.A - 1,
        gain=deeper.q / s.q - 1,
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
