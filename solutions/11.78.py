# %% [markdown]
# # Problem 11.78: Fouling in a power plant's condenser
#
# The book asks what fouling costs in thermal efficiency at an unchanged steam pressure. But the
# ideal cycle's efficiency depends on its two pressures alone, so something else has to give. We
# work it both ways.

# %%
from hxlib.script import exp, log, plot, report, solved, start, water

s = start("11.78")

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
# 4. Fouling lowers $U$ and leaves the area alone. The water's specific heat does not change with
#    it.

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
# The water's mean temperature depends on its outlet, so it is assumed here and checked below.

# %%
s.T_cm = s.assume(s.T_ci)
s.cp_c = water.cp(s.T_cm)
s.show()

# %% [markdown]
# ## Analysis
#
# ### (a) The clean condenser
#
# The steam condenses at one temperature, so $C_r = 0$ and $\varepsilon = 1 - e^{-\mathrm{NTU}}$,
# whatever the number of passes.

# %%
s.require(
    s.T_ci < s.T_sat, "Temperature cross: water at T_ci = {T_ci} cannot condense steam at {T_sat}."
)
s.C_min = s.m_c * s.cp_c
s.q_max = s.C_min * (s.T_sat - s.T_ci)
s.require(s.q < s.q_max, "The duty q = {q} is past the q_max = {q_max} that this water can take.")
s.eps = s.q / s.q_max
s.NTU = -log(1 - s.eps)
s.UA = s.NTU * s.C_min
s.T_co = s.T_ci + s.q / s.C_min
s.confirm(T_cm=(s.T_ci + s.T_co) / 2)
plot.temperatures(s, "any", T_hi=s.T_sat, T_ci=s.T_ci, UA=s.UA, C_c=s.C_min)

# %% [markdown]
# ### (b) First reading: the pressure is held
#
# With the same area and water flow, NTU falls in proportion to $U$. Every state of the cycle is
# unchanged, and so is its efficiency. But the condenser passes less heat, so it can take less
# steam, and the net power falls with the steam flow.

# %%
s.NTU_fouled = (1 - s.U_loss) * s.NTU
s.eps_fouled = 1 - exp(-s.NTU_fouled)
s.power_loss = 1 - s.eps_fouled / s.eps
plot.effectiveness(s, "any", s.NTU_fouled, s.eps_fouled)

# %% [markdown]
# ### (b) Second reading: the duty is held
#
# To push the same heat through the fouled tubes, the steam must condense at a higher temperature,
# and so at a higher pressure.

# %%
s.T_sat_fouled = s.T_ci + s.q / (s.eps_fouled * s.C_min)
s.p_fouled = water.p_sat(s.T_sat_fouled)
s.require(
    s.p_fouled < s.p_boiler,
    "The fouled condenser would need {p_fouled}, above the boiler's pressure.",
)
s.show()

# %% [markdown]
# To see what that costs, first work the clean cycle. The ideal turbine keeps the steam's entropy,
# which fixes its quality at the exit, and the pump's work is $v\,\Delta p$.

# %%
s.x_2 = (s.s_1 - s.s_3) / (s.s_g - s.s_3)
s.h_2 = s.h_3 + s.x_2 * s.h_fg
s.w_p = s.v_3 * (s.p_boiler - s.p_cond)
s.eta_th = (s.h_1 - s.h_2 - s.w_p) / (s.h_1 - s.h_3 - s.w_p)
s.show()

# %% [markdown]
# Then work it again at the higher pressure, where the turbine's expansion stops sooner.

# %%
s.h_3_fouled = water.h_f(s.p_fouled)
s.h_fg_fouled = water.h_fg(s.p_fouled)
s.s_3_fouled = water.s_f(s.p_fouled)
s.s_g_fouled = water.s_g(s.p_fouled)
s.v_3_fouled = water.v_f(s.p_fouled)
s.x_2_fouled = (s.s_1 - s.s_3_fouled) / (s.s_g_fouled - s.s_3_fouled)
s.h_2_fouled = s.h_3_fouled + s.x_2_fouled * s.h_fg_fouled
s.w_p_fouled = s.v_3_fouled * (s.p_boiler - s.p_fouled)
s.eta_th_fouled = (s.h_1 - s.h_2_fouled - s.w_p_fouled) / (s.h_1 - s.h_3_fouled - s.w_p_fouled)
s.eta_drop = s.eta_th - s.eta_th_fouled
plot.rankine(s, s.p_boiler, s.p_cond, s.p_fouled)

# %% [markdown]
# ## Answers

# %%
report.answers(s)

# %% [markdown]
# ## Comments

# %%
# At a fixed heat rejection, the net power is q η/(1 − η).
power_kept = s.eta_th_fouled / (1 - s.eta_th_fouled) * (1 - s.eta_th) / s.eta_th
s.say(
    "Holding the pressure costs {power_loss:%} of the power and no efficiency. Holding the duty "
    "takes the efficiency from {eta_th:4} to {eta_th_fouled:4}, and costs {lost:%} of the power."
    + (
        " The second is much the cheaper, and it is what a real condenser does by itself."
        * (1 - power_kept < s.power_loss / 2)
    ),
    lost=1 - power_kept,
)

earlier = solved("11.77")
if abs(s.q / earlier.q - 1) > 0.05:
    s.say(
        "The book presents this as the condenser of Problem 11.77, but the duty here is {ratio:2} "
        "times the {q_earlier} found there. The two conductances are not those of one exchanger.",
        ratio=s.q / earlier.q,
        q_earlier=earlier.q,
    )

# %%
report.closing(s)
