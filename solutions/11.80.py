# %% [markdown]
# # Problem 11.80: A new duty for the water heater
#
# With $U$ given, the duty sets the depth of the core, and the water's velocity sets its height and
# width.

# %%
from hxlib.script import (
    air,
    maximum,
    minimum,
    ntu,
    pi,
    plot,
    report,
    round_up,
    solved,
    start,
    water,
)

s = start("11.80")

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
# 5. The water is shared equally among all the tubes.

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
s.rho_c = water.rho(s.T_cm)
s.T_hm = s.assume(s.T_hi)
s.cp_h = air.cp(s.T_hm, s.p_h)
s.show()

# %% [markdown]
# ## Analysis
#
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
# The gas loses what the water gains, which lets us check its mean temperature.

# %%
s.T_ho = s.T_hi - s.q / s.C_h
s.confirm(T_hm=(s.T_hi + s.T_ho) / 2)
plot.temperatures(
    s, "crossflow", T_hi=s.T_hi, T_ci=s.T_ci, UA=s.NTU * s.C_min, C_h=s.C_h, C_c=s.C_c
)

# %% [markdown]
# ### (a) The depth
#
# NTU gives the area, and the surface's area per unit volume gives the volume. The first row takes
# its own depth and each further row adds one pitch; the count is rounded up so that the duty is
# met.

# %%
core = s.core()
s.A = s.NTU * s.C_min / s.U
s.V = s.A / core.alpha
s.L = s.V / s.A_fr
s.rows = (s.L - core.row_depth) / core.S_L + 1
s.N_L = round_up(s.rows)
s.show()

# %% [markdown]
# ### (b) The face
#
# In a single pass, every tube carries a share of the water, so the velocity fixes how many there
# are. Dividing them among the rows gives the height of the face, $N_T S_T$, and the frontal area
# then leaves only one length for the tubes.

# %%
s.require(
    s.D_i < core.D_o, "The bore D_i = {D_i} must be less than the tube's {D_o}.", D_o=core.D_o
)
s.tubes = 4 * s.m_c / (s.rho_c * s.u_c * pi * s.D_i**2)
s.N_T = round_up(s.tubes / s.N_L)
s.L_tube = s.A_fr / (s.N_T * core.S_T)
s.show()

# %% [markdown]
# ## Answers

# %%
report.answers(s)

# %% [markdown]
# ## Comments

# %%
s.say(
    "The face is {L_height} by {L_tube}. The core holds {N_built} tubes, so the water moves at "
    "{u_c_built}, no faster than was asked.",
    L_height=s.N_T * core.S_T,
    N_built=s.N_T * s.N_L,
    u_c_built=s.u_c * s.tubes / (s.N_T * s.N_L),
)

Re_water = s.rho_c * s.u_c * s.D_i / water.mu(s.T_cm)
if Re_water < 10_000:
    s.say(
        "At this velocity the water's Reynolds number is only {Re:2}, short of full turbulence. "
        "Its coefficient may well be lower than the one behind the given $U$. Several passes "
        "would let the water move faster through the same tubes.",
        Re=Re_water,
    )

example = solved("ex11.6", "book")
if example.U_carried == s.U and (other := s.what_if(U=example.U)):
    s.say(
        "The given $U$ is the printed answer of Example 11.6, which is rounded up from "
        "{U_example}. The unrounded value changes the volume by {change:+%}, to {V_new}. That "
        "makes {rows_new:4} rows, to be built as {N_L_new}, with {N_T_new} tubes in each.",
        U_example=example.U,
        change=other.V / s.V - 1,
        V_new=other.V,
        rows_new=other.rows,
        N_L_new=other.N_L,
        N_T_new=other.N_T,
    )

# %%
report.closing(s)
