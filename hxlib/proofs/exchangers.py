"""The ε–NTU relations, their inverses and limits, and the log-mean difference.

Temperatures are scaled so that the stream of smaller capacity rate, T, enters at 1 and the other,
t, at 0. Position x is the fraction of the area passed.
"""

from functools import cache, partial
from itertools import product

import sympy as sp

from hxlib.physics import effectiveness as code
from hxlib.physics import log_mean
from hxlib.proofs.proof import Expr, Proof, ProofError

N, C, eps, x, y, s = sp.symbols("N C_r epsilon x y s", positive=True)
EPS = r"\varepsilon"
POINTS = list(product((0.01, 0.4, 1.0, 2.5, 7.0), (0.05, 0.5, 0.95)))
INVERSE_POINTS = list(product((0.01, 0.2, 0.45), (0.05, 0.5, 0.95)))
ROOT = sp.sqrt(1 + C**2)


def _relax(rate: Expr, towards: Expr, start: Expr, along: Expr = x) -> Expr:
    """Solve u' = −rate (u − towards), with u(0) = start."""
    u = sp.Function("u")
    equation = u(along).diff(along) + rate * (u(along) - towards)
    return sp.dsolve(equation, ics={u(0): start}).rhs


def _tie(proof: Proof, formula: Expr, arrangement: str, shells: int = 1) -> None:
    function = partial(code.effectiveness, arrangement=arrangement, shells=shells)
    proof.tie("effectiveness", function, formula, (N, C), POINTS)


@cache
def _parallel() -> Expr:
    # T' = −N(T − t) and t' = C N (T − t), so the difference decays by itself.
    return sp.integrate(N * _relax(N * (1 + C), 0, 1), (x, 0, 1))


@cache
def _counterflow() -> Expr:
    # The other stream leaves at x = 0, having risen by C ε; s stands for 1 − C.
    fall = sp.integrate(N * _relax(N * s, 0, 1 - C * eps), (x, 0, 1))
    return sp.solve(fall - eps, eps)[0].subs(s, 1 - C)


@cache
def _one_shell() -> Expr:
    # The shell's stream T meets the outward pass t1 and the return pass t2, each with half the
    # area. Eliminating them leaves T'' + N T' − (C N/2)² (T − T_out) = 0; here we solve the system.
    half = N / 2
    system = sp.Matrix([[-N, half, half], [C * half, -C * half, 0], [-C * half, 0, C * half]])
    rates = [0, half * (s - 1), -half * (s + 1)]  # with s² = 1 + C²
    modes = [sp.Matrix([1, C * half / (C * half + r), C * half / (C * half - r)]) for r in rates]
    for rate, mode in zip(rates, modes, strict=True):
        if sp.simplify((system * mode - rate * mode).subs(s, ROOT)) != sp.zeros(3, 1):
            raise ProofError("These are not the modes of the one-shell equations.")
    weights, growth = sp.symbols("a b c"), (1, *sp.symbols("g h"))
    zero = sp.zeros(3, 1)
    near = sum((w * m for w, m in zip(weights, modes, strict=True)), zero)
    far = sum((w * g * m for w, g, m in zip(weights, growth, modes, strict=True)), zero)
    ends = sp.solve([near[0] - 1, near[1], far[1] - far[2]], weights)
    effectiveness = sp.factor((1 - far[0]).subs(ends))
    return effectiveness.subs(dict(zip(growth[1:], map(sp.exp, rates[1:]), strict=True)))


ONE_SHELL = 2 / (1 + C + s * (1 + sp.exp(-N * s)) / (1 - sp.exp(-N * s)))
FORMS = {
    "parallel": (1 - sp.exp(-N * (1 + C))) / (1 + C),
    "counterflow": (1 - sp.exp(-N * (1 - C))) / (1 - C * sp.exp(-N * (1 - C))),
    "shell-and-tube": ONE_SHELL.subs(s, ROOT),
    "crossflow-cmax-mixed": (1 - sp.exp(-C * (1 - sp.exp(-N)))) / C,
    "crossflow-cmin-mixed": 1 - sp.exp(-(1 - sp.exp(-C * N)) / C),
}
WORDS = {
    "parallel": "Parallel flow",
    "counterflow": "Counterflow",
    "shell-and-tube": "One shell",
    "crossflow-cmax-mixed": r"Cross-flow, $C_{\mathrm{max}}$ mixed",
    "crossflow-cmin-mixed": r"Cross-flow, $C_{\mathrm{min}}$ mixed",
}


def parallel_flow() -> Proof:
    proof, why = Proof(), "Each stream moves towards the other, so their difference decays:"
    proof.state(why, "T - t", _relax(N * (1 + C), 0, 1))
    why = r"The effectiveness is the whole fall of $T$, the integral of $\mathrm{NTU}\,(T - t)$:"
    _tie(proof, proof.conclude(why, EPS, _parallel(), FORMS["parallel"]), "parallel")
    return proof


def counterflow() -> Proof:
    proof = Proof()
    why = r"The other stream now leaves at $x = 0$, having risen by $C_r\varepsilon$:"
    proof.conclude(
        why, "T - t", _relax(N * (1 - C), 0, 1 - C * eps), (1 - C * eps) * sp.exp(-N * (1 - C) * x)
    )
    why = r"Setting the whole fall of $T$ equal to $\varepsilon$, and solving:"
    _tie(proof, proof.conclude(why, EPS, _counterflow(), FORMS["counterflow"]), "counterflow")
    return proof


def log_mean_difference() -> Proof:
    proof, (first, second) = Proof(), (sp.Symbol(rf"\Delta T_{i}", positive=True) for i in (1, 2))
    rate = sp.Symbol("a", positive=True)
    local = _relax(rate, 0, first)
    proof.state(
        "In either arrangement the difference changes in proportion to itself:", r"\Delta T", local
    )
    mean = sp.integrate(local, (x, 0, 1)).subs(rate, sp.solve(local.subs(x, 1) - second, rate)[0])
    why = "Its value at the far end fixes $a$, and its mean over the area is"
    form = proof.conclude(
        why, r"\Delta T_{\mathrm{lm}}", mean, (first - second) / sp.log(first / second)
    )
    proof.conclude(
        "With equal ends:", r"\Delta T_{\mathrm{lm}}", sp.limit(form, second, first), first
    )
    proof.tie("lmtd", log_mean.lmtd, form, (first, second), [(80, 20), (3, 400), (50, 49.99)])
    return proof


def one_shell() -> Proof:
    proof = Proof()
    why = (
        "The shell's stream exchanges heat with an outward pass $t_1$ and a return pass $t_2$, "
        "each with half the area. The three balances have a constant solution, and two that go as"
        r" $e^{\mathrm{NTU}(\pm s - 1)x/2}$, where"
    )
    proof.state(why, s, ROOT)
    # Both sides are rational in C, s and two exponentials, so it is enough that the numerator of
    # their difference is a multiple of s² − 1 − C².
    a, b = sp.symbols("a b", positive=True)
    difference = (
        (_one_shell() - ONE_SHELL)
        .subs(N, 2 * y)
        .expand(power_exp=True, mul=False, multinomial=False)
    )
    difference = difference.replace(
        sp.exp, lambda e: a ** sp.expand(e).coeff(s * y) * b ** sp.expand(e).subs(s, 0).coeff(y)
    )
    proof.equal(sp.rem(sp.numer(sp.together(difference)), s**2 - 1 - C**2, s), 0)
    why = "The inlets, and $t_1 = t_2$ at the turn, fix how much of each there is:"
    proof.state(why, EPS, ONE_SHELL)
    _tie(proof, FORMS["shell-and-tube"], "shell-and-tube")
    return proof


def _in_series(one: Expr, shells: Expr) -> Expr:
    ratio = ((1 - one * C) / (1 - one)) ** shells
    return (ratio - 1) / (ratio - C)


def shells_in_series() -> Proof:
    proof = Proof()
    first, second, joint_T, joint_t = sp.symbols("varepsilon_1 varepsilon_2 T t")
    n = sp.Symbol("n", positive=True)
    # T passes the first and then the second, and t the second and then the first.
    joint = sp.solve(
        [joint_T - (1 - first * (1 - joint_t)), joint_t - C * second * joint_T], (joint_T, joint_t)
    )
    both = 1 - (1 - second) * joint[joint_T]
    why = "For any two exchangers met in opposite orders by the two streams, one ratio multiplies:"
    ratios = [(1 - e * C) / (1 - e) for e in (both, first, second)]
    left = (1 - eps * C) / (1 - eps)
    proof.conclude(why, left, ratios[0], ratios[1] * ratios[2])
    why = "So for $n$ like shells, each with its share of the NTU:"
    proof.conclude(
        why, EPS, sp.solve(left - s, eps)[0].subs(s, ratios[1] ** n), _in_series(first, n)
    )
    balanced = sp.limit(_in_series(first, n), C, 1)
    balanced = proof.conclude(r"As $C_r \to 1$:", EPS, balanced, n * first / (1 + (n - 1) * first))
    for shells in (2, 3):
        one = FORMS["shell-and-tube"].subs(N, N / shells)
        _tie(proof, _in_series(one, shells), "shell-and-tube", shells)
        at_one = partial(code.effectiveness, Cr=1, arrangement="shell-and-tube", shells=shells)
        proof.tie(
            "effectiveness",
            at_one,
            balanced.subs({first: one.subs(C, 1), n: shells}),
            (N,),
            [(0.3,), (4,)],
        )
    return proof


def mixed_crossflow() -> Proof:
    proof, t = Proof(), sp.Symbol("t")
    why = (
        "If the larger stream is mixed, each strand of the smaller crosses it at one value of $t$, "
        "and falls by"
    )
    fall = proof.conclude(why, "1 - T", 1 - _relax(N, t, 1).subs(x, 1), (1 - t) * (1 - sp.exp(-N)))
    rise = _relax(C * fall.subs(t, 0), 1, 0, y).subs(y, 1)
    why = r"The mixed stream gathers that heat strand by strand, and rises by $C_r\varepsilon$:"
    name = "crossflow-cmax-mixed"
    _tie(proof, proof.conclude(why, EPS, rise / C, FORMS[name]), name)
    strand = _relax(C * N, 1, 0, y).subs(y, 1)
    why, name = (
        "With the roles exchanged, so that the smaller stream is the mixed one:",
        "crossflow-cmin-mixed",
    )
    _tie(
        proof, proof.conclude(why, EPS, 1 - _relax(strand / C, 0, 1).subs(x, 1), FORMS[name]), name
    )
    return proof


def unmixed_crossflow() -> Proof:
    proof, n = Proof(), sp.Symbol("n", integer=True, positive=True)
    P = sp.Function("P")
    why = (
        "With both streams unmixed there is no closed form, and sympy does not derive this one. It "
        "is a known series, with $P$ the regularised incomplete gamma function. **This is a check "
        "at high precision, not a proof**; the tests also solve the two balances on a grid."
    )
    proof.state(why, EPS, sp.Sum(P(n, N) * P(n, C * N), (n, 1, sp.oo)) / (C * N))

    def gamma(k: int, z: Expr) -> Expr:
        return sp.lowergamma(k, z, evaluate=False) / sp.factorial(k - 1)

    series = sp.Add(*(gamma(k, N) * gamma(k, C * N) for k in range(1, 45))) / (C * N)
    function = partial(code.effectiveness, arrangement="crossflow")
    proof.tie(
        "effectiveness", function, series, (N, C), [(0.05, 0.3), (0.7, 0.32), (4, 1), (12, 0.6)]
    )
    return proof


def inverses() -> Proof:
    proof, z = Proof(), sp.Symbol("z", positive=True)
    E = (2 / eps - 1 - C) / ROOT
    # Each relation holds NTU in a single exponential z = exp(−rate·NTU).
    known = {
        "parallel": (1 + C, 1 - eps * (1 + C)),
        "counterflow": (1 - C, (1 - eps) / (1 - eps * C)),
        "shell-and-tube": (ROOT, (E - 1) / (E + 1)),
        "crossflow-cmax-mixed": (1, 1 + sp.log(1 - eps * C) / C),
        "crossflow-cmin-mixed": (C, 1 + C * sp.log(1 - eps)),
    }
    formulas = {}
    for name, (rate, form) in known.items():
        in_z = FORMS[name].subs(sp.exp(-N * rate), z)
        proof.equal(in_z.subs(z, form), eps)
        formulas[name] = -sp.log(form) / rate
        if name == "shell-and-tube":
            short = sp.Symbol("E", positive=True)
            proof.state(f"{WORDS[name]}, with", short, E)
            written = sp.log((short + 1) / (short - 1)) / ROOT
            proof.equal(sp.exp(-rate * written).subs(short, E), form)
            proof.state("the inverse is", N, written)
        else:
            proof.state(f"{WORDS[name]}:", N, formulas[name])
        proof.tie(
            "ntu", partial(code.ntu, arrangement=name), formulas[name], (eps, C), INVERSE_POINTS
        )
    n, F = sp.symbols("n F", positive=True)
    one = (F - 1) / (F - C)
    proof.equal((1 - one * C) / (1 - one), F)
    root = ((1 - eps * C) / (1 - eps)) ** (1 / n)
    proof.state("For $n$ shells, take the $n$th root of the ratio that multiplies,", F, root)
    proof.state("and $n$ times the one-shell NTU of", r"\varepsilon_1", one)
    for shells in (2, 3):
        total = shells * formulas["shell-and-tube"].subs(eps, one.subs(F, root.subs(n, shells)))
        function = partial(code.ntu, arrangement="shell-and-tube", shells=shells)
        proof.tie("ntu", function, total, (eps, C), INVERSE_POINTS)
    return proof


def limits() -> Proof:
    proof, boiling = Proof(), 1 - sp.exp(-N)
    for name, form in FORMS.items():
        proof.equal(sp.limit(form, C, 0), boiling)
        proof.tie(
            "effectiveness",
            partial(code.effectiveness, Cr=0, arrangement=name),
            boiling,
            (N,),
            [(0.3,), (4,)],
        )
    proof.state(r"As $C_r \to 0$, all five closed forms become", EPS, boiling)
    why = r"As $C_r \to 1$, the others keep their form, but counterflow's is 0/0 and tends to"
    proof.conclude(why, EPS, sp.limit(FORMS["counterflow"], C, 1), N / (1 + N))
    for name, form in FORMS.items():
        function = partial(code.effectiveness, Cr=1, arrangement=name)
        proof.tie("effectiveness", function, sp.limit(form, C, 1, "-"), (N,), [(0.3,), (4,)])
    endless = (
        1 / (1 + C),
        sp.Integer(1),
        2 / (1 + C + ROOT),
        (1 - sp.exp(-C)) / C,
        1 - sp.exp(-1 / C),
    )
    for (name, form), known in zip(FORMS.items(), endless, strict=True):
        below_one = form.subs(1 - C, s) if name == "counterflow" else form  # s > 0 says C_r < 1
        why = rf"{WORDS[name]}, as $\mathrm{{NTU}} \to \infty$:"
        proof.conclude(why, EPS, sp.limit(below_one, N, sp.oo), known)
        function = partial(code.effectiveness, 1e4, arrangement=name)
        proof.tie("effectiveness", function, known, (C,), [(0.2,), (0.9,)])
    return proof


PROOFS = (
    parallel_flow,
    counterflow,
    log_mean_difference,
    one_shell,
    shells_in_series,
    mixed_crossflow,
    unmixed_crossflow,
    inverses,
    limits,
)
