using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>Has a solver prove small clauses, each once.</summary>
/// <param name="makeSolver">Gives one that proves them.</param>
/// <param name="given">Premises that every clause may use.</param>
/// <param name="inRange">That a state is in range, which products and quotients may need. One is used only where they do.</param>
internal sealed class Implications(Func<Solver> makeSolver, Literal[] given, Literal[] inRange)
{
    /// <summary>
    /// A solver decides every test that it has ever read of a variable, so it grows slow on one with many values. It is replaced once a
    /// goal takes so many steps, if it has taken enough to pay for a new one.
    /// </summary>
    private const int SlowGoal = 1_000, StepsForWire = 8;

    private readonly Dictionary<Literal[], Clause> known = new(SameItems<Literal>.Instance);

    private Solver? solver;

    /// <summary>The premises imply some conclusion. Null if there is one, and it is among them.</summary>
    public Clause? Of(Literal[] premises, params Literal[] conclusions) =>
        conclusions is [var only] && Array.IndexOf(premises, only) >= 0 ? null : OfAny(premises, conclusions);

    /// <summary>The same, but never null.</summary>
    public Clause OfAny(Literal[] premises, params Literal[] conclusions)
    {
        Literal[] goal = [.. Array.ConvertAll(premises, premise => !premise), .. conclusions];
        if (!known.TryGetValue(goal, out var clause))
        {
            known[goal] = clause = Prove([.. goal, .. Array.ConvertAll(given, premise => !premise)]);
        }

        return clause;
    }

    private Clause Prove(Literal[] goal)
    {
        var used = solver ??= makeSolver();
        var before = used.Steps;
        var clause = used.Prove(goal) ?? inRange.Select(one => used.Prove([.. goal, !one])).FirstOrDefault(proof => proof is not null);
        solver = used.Steps - before > SlowGoal && used.Steps > (long)StepsForWire * used.Gates.WireCount ? null : used;
        return clause ?? throw new InvalidOperationException("A step of a diagram does not follow from the gates.");
    }
}
