using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>Finds the first initial state in the order of <see cref="InitialStates"/>, which is a fact about the model alone.</summary>
internal sealed class LeastInitialState
{
    private readonly GateBuilder gates = new(0);
    private readonly Form[] state;
    private readonly List<Literal> required;
    private readonly Solver solver;

    private LeastInitialState(Model model, CancellationToken cancellation)
    {
        state = [.. model.Variables.Select(_ => Form.Variable(gates.Append(Gate.Free)))];
        required = new ExpressionCompiler(gates, model.Variables, state).Conjuncts(InitialStates.Condition(model));
        const string Message = "Finding the least initial state takes too much work. Simplify 'init'.";
        var refusal = Diagnostic.Error(LogicCodes.TooMuchWork, model.InitPlace, Message);
        solver = new Solver(gates, new WorkBudget(Solver.MostWork, refusal, cancellation));
    }

    /// <summary>Null if there is no initial state. Inputs are 0 in it.</summary>
    /// <exception cref="InputException">The work is past its limit.</exception>
    public static ImmutableArray<BigInteger>? Find(Model model, CancellationToken cancellation = default)
    {
        // Most often each variable can take the value nearest to zero that its own bounds allow.
        BigInteger[] nearest = [.. InitialStates.Limits(model).Select(l => l.Low > 0 ? l.Low.Value : l.High < 0 ? l.High.Value : 0)];
        return InitialStates.Condition(model).Holds(nearest) ? [.. nearest] : new LeastInitialState(model, cancellation).Search();
    }

    /// <summary>Whether an initial state differs from this one.</summary>
    /// <inheritdoc cref="Find"/>
    public static bool HasAnother(Model model, ImmutableArray<BigInteger> initial, CancellationToken cancellation = default)
    {
        var unpinned = InitialStates.Unpinned(model);
        if (unpinned.IsEmpty)
        {
            return false;
        }

        var search = new LeastInitialState(model, cancellation);
        return search.Solve(!search.gates.And(unpinned.SelectMany(v => search.gates.IsZero(search.state[v] - initial[v])))) is not null;
    }

    private ImmutableArray<BigInteger>? Search()
    {
        if (Solve() is not { } best)
        {
            return null;
        }

        for (var v = 0; v < state.Length; v++)
        {
            var x = state[v];
            for (var tooSmall = BigInteger.MinusOne; tooSmall + 1 < BigInteger.Abs(best[v]);)
            {
                var size = (tooSmall + BigInteger.Abs(best[v])) / 2;
                var smaller = Solve(gates.Test(x + size), gates.Test(-x + size));
                (best, tooSmall) = smaller is null ? (best, size) : (smaller, tooSmall);
            }

            best = best[v].Sign < 0 ? Solve(gates.IsZero(x + best[v])) ?? best : best;
            required.AddRange(gates.IsZero(x - best[v]));
        }

        return [.. best];
    }

    private BigInteger[]? Solve(params Literal[] also) =>
        solver.FindCounterexample([.. required.Concat(also).Select(literal => !literal)])?[1..(1 + state.Length)];
}
