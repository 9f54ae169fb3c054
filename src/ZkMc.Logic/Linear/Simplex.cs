namespace ZkMc.Logic;

/// <summary>A point with rational coordinates over one positive denominator. Columns past the end are zero.</summary>
internal sealed record RationalPoint(ImmutableArray<BigInteger> Numerators, BigInteger Denominator)
{
    public BigInteger NumeratorOf(int column) => column < Numerators.Length ? Numerators[column] : BigInteger.Zero;

    /// <summary>The form's value here, times the denominator.</summary>
    public BigInteger Scaled(Form form)
    {
        var sum = form.Constant * Denominator;
        foreach (var (column, coefficient) in form.Terms)
        {
            sum += coefficient * NumeratorOf(column);
        }

        return sum;
    }
}

/// <summary>The weight of one constraint in a Farkas combination.</summary>
internal readonly record struct Multiplier(int Row, BigInteger Value);

internal enum Extent
{
    Infeasible,
    Bounded,
    Unbounded,
}

/// <param name="Extent">How far the objective can grow.</param>
/// <param name="Point">A best point; when unbounded, a feasible one.</param>
/// <param name="Ray">When unbounded, a direction that stays feasible and raises the objective.</param>
internal sealed record Optimum(Extent Extent, RationalPoint? Point = null, RationalPoint? Ray = null);

/// <summary>
/// Exact linear programming over the rationals, on constraints "form ≥ 0" with free variables, taken as given (not tightened).
/// It runs on machine integers and starts again on big ones if any operation overflows. Both take the same pivots.
/// </summary>
internal static class Simplex
{
    /// <summary>Throwing and catching the exception takes far longer than a small problem does.</summary>
    private const int UnitsPerOverflow = 4_096;

    [ThreadStatic]
    private static Tableau<BigInteger>? reusableBig;

    [ThreadStatic]
    private static Tableau<long>? reusable;

    /// <summary>Whether the two lists of constraints have a common point.</summary>
    public static bool IsFeasible(ReadOnlySpan<Form> first, ReadOnlySpan<Form> second, WorkBudget? budget = null) =>
        Solve(first, second, null, budget).Feasible;

    public static RationalPoint? FindPoint(ReadOnlySpan<Form> constraints, WorkBudget? budget = null) =>
        Solve(constraints, [], null, budget, wantsPoint: true).Point;

    /// <summary>
    /// Positive integer weights, by rising row, under which the constraints sum to a negative constant; null if they have a common point.
    /// The rows of the second list are numbered after those of the first.
    /// </summary>
    public static Multiplier[]? Refute(ReadOnlySpan<Form> first, ReadOnlySpan<Form> second, WorkBudget? budget = null) =>
        Solve(first, second, null, budget, wantsProof: true).Proof;

    public static Optimum Maximize(ReadOnlySpan<Form> constraints, Form objective, WorkBudget? budget = null)
    {
        var answer = Solve(constraints, [], objective, budget, wantsPoint: true);
        return new Optimum(
            !answer.Feasible ? Extent.Infeasible : answer.Ray is null ? Extent.Bounded : Extent.Unbounded, answer.Point, answer.Ray);
    }

    /// <summary>The objective's maximum rounded down, which bounds it at integer points; null if there is no maximum.</summary>
    public static BigInteger? UpperBound(ReadOnlySpan<Form> constraints, Form objective, WorkBudget? budget = null) =>
        Maximize(constraints, objective, budget) is { Extent: Extent.Bounded, Point: { } point }
            ? Integers.FloorDivide(point.Scaled(objective), point.Denominator)
            : null;

    private static Answer Solve(
        ReadOnlySpan<Form> first, ReadOnlySpan<Form> second, Form? objective, WorkBudget? budget, bool wantsPoint = false, bool wantsProof =
            false)
    {
        try
        {
            return Run(reusable ??= new Tableau<long>(), first, second);
        }
        catch (OverflowException)
        {
            budget?.Spend(UnitsPerOverflow);
            reusable = reusable is { IsLarge: true } ? null : reusable;
            return Run(reusableBig ??= new Tableau<BigInteger>(), first, second);
        }

        Answer Run<T>(Tableau<T> tableau, ReadOnlySpan<Form> a, ReadOnlySpan<Form> b)
            where T : struct, IBinaryInteger<T>
        {
            if (!tableau.Load(a, b, objective, budget) || !tableau.MakeFeasible())
            {
                return new Answer(false, null, null, wantsProof ? tableau.Conflict() : null);
            }

            var ray = objective is null ? null : tableau.Maximize();
            return new Answer(true, wantsPoint ? tableau.Point() : null, ray, null);
        }
    }

    private readonly record struct Answer(bool Feasible, RationalPoint? Point, RationalPoint? Ray, Multiplier[]? Proof);
}
