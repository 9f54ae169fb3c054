using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>The states of a station, as far as some variables go, with the round of each repeat as a function of the state.</summary>
internal sealed class StateFamily
{
    private readonly ImmutableArray<int> variables;
    private readonly Expr[] rounds;

    private StateFamily(Station station, ImmutableArray<int> variables, Expr[] rounds)
    {
        (Station, this.variables, this.rounds) = (station, variables, rounds);
        var bounds = rounds.Zip(station.Lasts, (round, last) =>
            Condition.AtMost(Expr.Number(0), round) & (last is { } most ? Condition.AtMost(round, Expr.Number(most)) : Condition.True));
        Region = Condition.All([.. variables.Select(v => Condition.Equal(Expr.Variable(v), ValueOf(station.State[v]))), .. bounds]);
        (Rank, Ranks) = (ValueOf(station.Rank), station.RangeOf(station.Rank)!.Value);
    }

    public Station Station { get; }

    public Condition Region { get; }

    public Expr Rank { get; }

    public (BigInteger Low, BigInteger High) Ranks { get; }

    /// <summary>One family, unless the variables do not tell the rounds apart. Then the shortest repeat is unrolled, lazily.</summary>
    public static IEnumerable<StateFamily> Of(Station station, ImmutableArray<int> variables)
    {
        // Where all rounds look the same, the last has the least rank.
        for (var k = 0; k < station.Lasts.Length; k++)
        {
            station = variables.All(v => station.State[v][k].IsZero) ? station.InRound(k, station.Lasts[k] ?? 0) : station;
        }

        var rounds = Array.ConvertAll([.. station.Lasts], _ => Expr.Number(0));
        List<Equation> equations = [.. variables.Select(v => new Equation(Expr.Variable(v), station.State[v]))];
        while (equations.FindAll(equation => !equation.Rounds.IsConstant) is [_, ..] open)
        {
            if (Solve(station, [.. open, .. Eliminate(open)]) is not { } solution)
            {
                var unknown = open.SelectMany(equation => equation.Rounds.Terms.ToArray()).Select(term => term.Column);
                return Unroll(station, unknown.Where(k => station.Lasts[k] is not null).MinBy(k => station.Lasts[k]), variables);
            }

            rounds[solution.Repeat] = solution.Quotient + Expr.Number(solution.Shift);
            equations = open.ConvertAll(equation => equation.Without(solution));
        }

        return [new StateFamily(station, variables, rounds)];
    }

    /// <summary>A form over the rounds, as a function of the state.</summary>
    public Expr ValueOf(Form form) =>
        Expr.Add([Expr.Number(form.Constant), .. form.Terms.ToArray().Select(term => Times(term.Coefficient, rounds[term.Column]))]);

    /// <summary>False only if no state of both families has a lower rank in the other.</summary>
    public bool MayLoseTo(StateFamily other, WorkBudget budget)
    {
        var (shift, forms) = (Station.Lasts.Length, new List<Form>());
        foreach (var v in variables.Intersect(other.variables))
        {
            var gap = Station.State[v] - other.Station.State[v].Shift(shift);
            if (gap.IsConstant && !gap.Constant.IsZero)
            {
                return false;
            }

            forms.AddRange([gap.Tighten(), (-gap).Tighten()]);
        }

        foreach (var (k, last) in Station.Lasts.Concat(other.Station.Lasts).Index())
        {
            forms.AddRange(last is { } most ? [Form.Variable(k), -Form.Variable(k) + most] : [Form.Variable(k)]);
        }

        forms.Add((Station.Rank - other.Station.Rank.Shift(shift) - 1).Tighten());
        return Simplex.Refute([.. forms], [], budget) is null;
    }

    private static Expr Times(BigInteger factor, Expr value) => Expr.Multiply(Expr.Number(factor), value, null);

    private static IEnumerable<StateFamily> Unroll(Station station, int repeat, ImmutableArray<int> variables)
    {
        for (var round = BigInteger.Zero; round <= station.Lasts[repeat]; round++)
        {
            foreach (var family in Of(station.InRound(repeat, round), variables))
            {
                yield return family;
            }
        }
    }

    /// <summary>
    /// A repeat whose round is a quotient, because in some equation one round of it adds more than all other repeats can. A small divisor
    /// is best, as 1 needs no gate.
    /// </summary>
    private static Solution? Solve(Station station, List<Equation> equations)
    {
        var solutions =
            from equation in equations
            from term in equation.Rounds.Terms.ToArray()
            let sign = term.Coefficient.Sign
            let divisor = sign * term.Coefficient
            let rest = station.RangeOf((sign * equation.Rounds) - (divisor * Form.Variable(term.Column)))
            where rest?.High - rest?.Low < divisor
            orderby divisor
            select Solution.Of(term.Column, Times(sign, equation.Value), divisor, rest!.Value.Low, rest.Value.High);
        return solutions.FirstOrDefault();
    }

    /// <summary>Gauss–Jordan elimination. If the repeats' directions are independent, it leaves each in an equation of its own.</summary>
    private static List<Equation> Eliminate(List<Equation> equations)
    {
        var (pivots, rest) = (new List<Equation>(), equations);
        while (rest is [var pivot, ..])
        {
            var (repeat, slope) = pivot.Rounds.Terms[0];
            Equation Reduce(Equation equation) => equation.Rounds[repeat] is { IsZero: false } own
                ? new(Times(slope, equation.Value) - Times(own, pivot.Value), (slope * equation.Rounds) - (own * pivot.Rounds))
                : equation;
            pivots = [.. pivots.Select(Reduce), pivot];
            rest = [.. rest.Skip(1).Select(Reduce).Where(equation => !equation.Rounds.IsConstant)];
        }

        return pivots;
    }

    /// <summary>A function of the state equals a form over the rounds.</summary>
    private sealed record Equation(Expr Value, Form Rounds)
    {
        public Equation Without(Solution solution) => new(
            Value - Times(Rounds[solution.Repeat], solution.Quotient),
            Rounds - (Rounds[solution.Repeat] * (Form.Variable(solution.Repeat) - solution.Shift)));
    }

    /// <summary>The round of a repeat is a function of the state, plus a number.</summary>
    private sealed record Solution(int Repeat, Expr Quotient, BigInteger Shift)
    {
        /// <summary>
        /// From value = divisor·round + something from low to high. The numbers stay out of the quotient where they can, so that the
        /// steps of a round share one gate. Each further one would be an integer more for the solver to split on.
        /// </summary>
        public static Solution Of(int repeat, Expr value, BigInteger divisor, BigInteger low, BigInteger high)
        {
            var whole = Integers.FloorDivide(low, divisor);
            var dividend = Integers.FloorDivide(high, divisor) == whole ? value : value - Expr.Number(low - (whole * divisor));
            return new(repeat, divisor.IsOne ? value : Expr.Divide(dividend, Expr.Number(divisor), null), -whole);
        }
    }
}
