# %% [markdown]
# # Problem 11.81: The water heater with continuous fins
#
# The duty of Example 11.6 on another surface, with smaller tubes and more fins. What does the
# denser surface buy?

# %%
from hxlib.script import (
    air,
    finned_tube_coefficient,
    maximum,
    minimum,
    ntu,
    plot,
    report,
    solved,
    start,
    water,
)

s = start("11.81")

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
# 5. There is no fouling, and each tube's share of a fin acts as a circular fin of the given radius.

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
# ### The overall coefficient

# %%
finned_tube_coefficient(s)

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
# NTU gives the area, and the surface's area per unit volume gives the volume. The gas's energy
# balance checks the mean temperature that we assumed.

# %%
core = s.core()
s.A = s.NTU * s.C_min / s.U
s.V = s.A / core.alpha
s.T_ho = s.T_hi - s.q / s.C_h
s.confirm(T_hm=(s.T_hi + s.T_ho) / 2)
plot.temperatures(
    s, "crossflow", T_hi=s.T_hi, T_ci=s.T_ci, UA=s.NTU * s.C_min, C_h=s.C_h, C_c=s.C_c
)

# %% [markdown]
# ## Answers

# %%
report.answers(s)

# %% [markdown]
# ## Comments

# %%
example = solved("ex11.6")
s.say(
    "What sets a core's volume is its conductance per unit volume, $U\\alpha$. Here that is "
    "{ratio:3} times the value in Example 11.6, where the exact method gives $U$ = {U_example} "
    "and a volume of {V_example}.",
    ratio=s.U * core.alpha / (example.U * example.A / example.V),
    U_example=example.U,
    V_example=example.V,
)
if s.R_i > s.R_o:
    s.say(
        "The water film now holds {share:%} of the resistance, more than the gas side. The tubes "
        "offer only {area_ratio:%} of the gas side's area, so still more fins would gain little.",
        share=s.R_i / s.R_tot,
    )
if abs(s.r_2 / core.fin_radius - 1) > 0.01 and (other := s.what_if(r_2=core.fin_radius)):
    s.say(
        "A circle with the area of one tube's share of the fin has a radius of {r_2_equal}, not "
        "{r_2}. That choice would make the fin efficiency {eta_f_equal} and change the volume by "
        "{change:+%}.",
        r_2_equal=core.fin_radius,
        eta_f_equal=other.eta_f,
        change=other.V / s.V - 1,
    )

# %%
report.closing(s)
