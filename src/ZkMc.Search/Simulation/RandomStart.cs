using ZkMc.Logic;
using ZkMc.Search.Counterexamples;
using ZkMc.Search.Derivations;
using ZkMc.Search.Lints;

namespace ZkMc.Search.Simulation;

/// <summary>Picks an initial state. It counts work and never asks Z3, so that a seed gives the same state everywhere.</summary>
internal static class RandomStart
{
    private const int Guesses = 16;
    private const long Allowance = 20_000;
    private const long TotalAllowance = 4_000_000;

    /// <exception cref="InputException">There is none, or none is found within the limit on work.</exception>
    public static BigInteger[] Pick(Model model, Dice dice, CancellationToken cancellation)
    {
        var box = ValueRange.Box(model.Variables);
        if (!RangeAnalysis.Narrow(model.Init, box))
        {
            throw new InputException(InitialStates.None(model));
        }

        for (var guess = 0; guess < Guesses; guess++)
        {
            if (Array.ConvertAll(box, dice.In) is var guessed && model.Init.Holds(guessed))
            {
                return guessed;
            }
        }

        var allowance = Allowance + (16L * (model.Init.Size + box.Length));
        var state = BoxSolver.FindState(model.Init, box, new Effort(allowance + TotalAllowance, cancellation))
            ?? LeastInitialState.Find(model, cancellation)?.ToArray()
            ?? throw new InputException(InitialStates.None(model));

        // Each variable in turn moves to a random value, or else to a solution beyond it, and then stays there.
        int[] open = [.. Enumerable.Range(0, box.Length).Where(v => !box[v].IsPoint && !model.Variables[v].IsInput)];
        for (var turn = 0; turn < Math.Min(open.Length, TotalAllowance / allowance); turn++)
        {
            var v = dice.Draw(open, turn);
            var (range, value) = (box[v], dice.In(box[v]));
            var beyond = value.Sign < 0 ? range with { High = value } : range with { Low = value };
            state = Find(v, ValueRange.Point(value)) ?? Find(v, beyond) ?? state;
            box[v] = ValueRange.Point(state[v]);
            RangeAnalysis.Narrow(model.Init, box);
        }

        return state;

        BigInteger[]? Find(int variable, ValueRange within)
        {
            box[variable] = within;
            return BoxSolver.FindState(model.Init, box, new Effort(allowance, cancellation));
        }
    }
}
