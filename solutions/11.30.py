# %% [markdown]
# # Problem 11.30: Air heated by steam in twin tubes
#
# Heat can pass between these tubes only through their joint, so each wall has to carry it around
# its own circumference. The walls are fins.

# %%
from hxlib.script import (
    air,
    check_fully_developed,
    dittus_boelter,
    exp,
    pi,
    plot,
    report,
    sqrt,
    start,
    tanh,
    water,
)

s = start("11.30")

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
# 1. The flow is steady, and the insulation is perfect.
# 2. The air flow is turbulent and fully developed, with properties at its mean temperature.
# 3. The steam stays at its saturation temperature.
# 4. The walls are thin: heat flows around them, and not along the tubes.
#
# We have the manual's solution but not its statement. The book's length is inferred from the
# printed area, and its contact resistance from the printed NTU.

# %% [markdown]
# ## Properties
#
# The steam's pressure fixes its temperature. The air's mean temperature depends on the answer, so
# it is assumed here and checked below.

# %%
s.T_sat = water.T_sat(s.p_h)
s.h_fg = water.h_fg(s.p_h)
s.require(s.T_ci < s.T_sat, "Temperature cross: steam at {T_sat} cannot heat air at T_ci = {T_ci}.")
s.T_cm = s.assume((s.T_ci + s.T_sat) / 2)
s.cp_c = air.cp(s.T_cm, s.p_c)
s.mu_c = air.mu(s.T_cm, s.p_c)
s.k_c = air.k(s.T_cm, s.p_c)
s.Pr_c = air.Pr(s.T_cm, s.p_c)
s.show()

# %% [markdown]
# ## Analysis
#
# ### The air film
#
# The Reynolds number tells us whether the flow is turbulent. The air is being heated, so the
# Dittus–Boelter correlation takes the exponent 0.4.

# %%
s.Re = 4 * s.m_c / (pi * s.D_i * s.mu_c)
s.Nu = dittus_boelter(s.Re, s.Pr_c)
check_fully_developed(s.L / s.D_i)
s.h_c = s.Nu * s.k_c / s.D_i
s.show()

# %% [markdown]
# ### The walls as fins
#
# From the joint, heat goes both ways around a tube, and the two paths meet opposite it. By symmetry
# nothing crosses there. So each wall is two straight fins with adiabatic tips, each half a
# circumference long. Only one face is wetted, which is why $m^2$ is $h/(kt)$ and not twice that.
# The whole surface is fin, so the fin efficiency is also the surface efficiency.

# %%
s.L_f = pi * s.D_i / 2
s.A = pi * s.D_i * s.L
s.m_air = sqrt(s.h_c / (s.k * s.t))
s.mL_air = s.m_air * s.L_f
s.eta_o_c = tanh(s.mL_air) / s.mL_air
s.m_steam = sqrt(s.h_h / (s.k * s.t))
s.mL_steam = s.m_steam * s.L_f
s.eta_o_h = tanh(s.mL_steam) / s.mL_steam
s.show()

# %% [markdown]
# ### The conductance
#
# The two finned surfaces and the joint are in series. A longer joint offers more paths side by
# side, so its resistance is divided by the length.

# %%
s.R_air = 1 / (s.eta_o_c * s.h_c * s.A)
s.R_joint = s.R_tc / s.L
s.R_steam = 1 / (s.eta_o_h * s.h_h * s.A)
s.UA = 1 / (s.R_air + s.R_joint + s.R_steam)
plot.resistances(s, {"Air side": s.R_air, "Joint": s.R_joint, "Steam side": s.R_steam})

# %% [markdown]
# ### The outlet
#
# Condensing steam gives up heat without cooling, as if its capacity rate were infinite. So the air
# is the minimum fluid, $C_r = 0$, and the direction of flow does not matter.

# %%
s.C_min = s.m_c * s.cp_c
s.NTU = s.UA / s.C_min
s.eps = 1 - exp(-s.NTU)
s.T_co = s.T_ci + s.eps * (s.T_sat - s.T_ci)
plot.effectiveness(s, "any", s.NTU, s.eps)

# %% [markdown]
# The heat that the air gains is the latent heat that the steam loses. The outlet temperature also
# lets us check the mean that we assumed.

# %%
s.q = s.C_min * (s.T_co - s.T_ci)
s.m_cond = s.q / s.h_fg
s.confirm(T_cm=(s.T_ci + s.T_co) / 2)
plot.temperatures(s, "any", T_hi=s.T_sat, T_ci=s.T_ci, UA=s.UA, C_c=s.C_min)

# %% [markdown]
# ## Answers

# %%
report.answers(s)

# %% [markdown]
# ## Comments

# %%
share = s.R_air * s.UA
s.say(
    "The air side holds {share:%} of the resistance"
    + (
        ", so it dominates: to heat the air further, improve that side first."
        if share > 0.6
        else "."
    ),
    share=share,
)
s.say(
    "The steam tube's wall works at an efficiency of {eta_o_h:%}. The higher a film's "
    "coefficient, the closer to the joint it gives up its heat, and the less the rest of the wall "
    "takes part."
)
if (other := s.what_if(p_c=s.p_c / 5)) and abs(other.T_co - s.T_co) < 0.02 * (s.T_co - s.T_ci):
    s.say(
        "The air's pressure hardly matters. At a fifth of it, the outlet temperature moves by only "
        "{dT:1} K. The mass flow is given, so density never enters, and an ideal gas's viscosity, "
        "conductivity and specific heat do not depend on pressure.",
        dT=abs(other.T_co - s.T_co),
    )

# %%
report.closing(s)
