# %% [markdown]
# # Problem 11.79: The water heater, fouled
#
# The core of Example 11.6 after some time in service. Which deposit matters more?

# %%
from hxlib.script import air, finned_tube_coefficient, report, start, water

s = start("11.79")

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
# 4. The deposits are thin: they add resistance, but change neither the flow nor the fin efficiency.

# %% [markdown]
# ## Properties
#
# The properties are those of the clean design, so we need its mean temperatures. The gas's is
# assumed, and then checked by the design's energy balance.

# %%
s.require(s.T_co > s.T_ci, "The water must leave warmer than T_ci = {T_ci}, not at {T_co}.")
s.require(s.T_co < s.T_hi, "Temperature cross: gas at T_hi = {T_hi} cannot heat water to {T_co}.")
s.T_cm = (s.T_ci + s.T_co) / 2
s.cp_c = water.cp(s.T_cm)
s.T_hm = s.assume(s.T_hi)
s.cp_h = air.cp(s.T_hm, s.p_h)
s.mu_h = air.mu(s.T_hm, s.p_h)
s.Pr_h = air.Pr(s.T_hm, s.p_h)
s.C_h = s.m_h * s.cp_h
s.q = s.m_c * s.cp_c * (s.T_co - s.T_ci)
s.T_ho = s.T_hi - s.q / s.C_h
s.require(s.T_ho > s.T_ci, "The water needs q = {q}, past the q_max that the gas can give.")
s.confirm(T_hm=(s.T_hi + s.T_ho) / 2)
s.show()

# %% [markdown]
# ## Analysis
#
# The steps are those of Example 11.6, with two more resistances. A fouling factor belongs to its
# own side's area, so each deposit is weighted just as the film beside it is.

# %%
finned_tube_coefficient(s)

# %% [markdown]
# ## Answers

# %%
report.answers(s)

# %% [markdown]
# ## Comments

# %%
U_clean = 1 / (s.R_i + s.R_w + s.R_o)
s.say(
    "Fouling takes $U$ from {U_clean} to {U}, a loss of {loss:%}. To keep its duty, the core would "
    "need {more:%} more area.",
    U_clean=U_clean,
    loss=1 - s.U / U_clean,
    more=U_clean / s.U - 1,
)
if s.R_si > s.R_so and s.R_fi < s.R_fo:
    s.say(
        "The water side has the smaller fouling factor, yet its deposit adds the larger "
        "resistance: {R_si} against {R_so}. All the heat has to pass through the tubes' small "
        "inner area. Clean the water side first."
    )
else:
    s.say("The water side's deposit adds {R_si} to the resistance, and the gas side's {R_so}.")

# %%
report.closing(s)
