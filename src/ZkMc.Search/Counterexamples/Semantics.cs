using ZkMc.Logic;

namespace ZkMc.Search.Counterexamples;

/// <summary>What a model's steps mean, on exact integers.</summary>
internal static class Semantics
{
    /// <summary>The first variable that is outside its type, or −1.</summary>
    public static int OutOfRange(Model model, ReadOnlySpan<BigInteger> state)
    {
        for (var v = 0; v < state.Length; v++)
        {
            if (!model.Variables[v].Type.Contains(state[v]))
            {
                return v;
            }
        }

        return -1;
    }

    /// <summary>The states that the command leads to from a state in range, or null if it is disabled there.</summary>
    public static ValueRange[]? Targets(Command command, ReadOnlySpan<BigInteger> state)
    {
        if (!command.Guard.Holds(state))
        {
            return null;
        }

        var box = new ValueRange[state.Length];
        foreach (var (variable, low, high) in command.Assignments)
        {
            box[variable] = new ValueRange(low?.Evaluate(state), high?.Evaluate(state));
            if (box[variable].IsEmpty)
            {
                return null;
            }
        }

        for (var v = 0; v < box.Length; v++)
        {
            box[v] ??= ValueRange.Point(state[v]);
        }

        return box;
    }

    /// <summary>Whether the command, or stuttering if it is null, can take the one state to the other.</summary>
    public static bool Permits(Model model, Command? command, BigInteger[] from, BigInteger[] to)
    {
        if (command is null)
        {
            return model.Deadlock == DeadlockMode.Stutter && OutOfRange(model, from) < 0 && from.AsSpan().SequenceEqual(to)
                && model.Commands.All(other => Targets(other, from) is null);
        }

        var box = Targets(command, from);
        for (var v = 0; box is not null && v < box.Length; v++)
        {
            if (!box[v].Contains(to[v]))
            {
                return false;
            }
        }

        return box is not null && OutOfRange(model, from) < 0;
    }

    /// <summary>What is wrong with the state that a command, or none at the start, has led to.</summary>
    public static RangeError? ErrorIn(Model model, BigInteger[] state, Command? last)
    {
        if (OutOfRange(model, state) is >= 0 and var v && last is not null)
        {
            var (variable, value, type) = (model.Variables[v], state[v], model.Variables[v].Type);
            var range = Text.Invariant($"{type.Min}..{type.Max}");
            var message = Text.Invariant($"'{variable.Name}' leaves its range {range}: {last.Describe()} sets it to {value}.");
            return new RangeError(last.At, message, variable, value, last);
        }

        return model.Faults.FirstOrDefault(fault => fault.When.Holds(state)) is { } found
            ? new RangeError(found.At, Text.Invariant($"The model reaches a fault at line {found.At.Line}: {found.Message}."))
            {
                Summary = found.Summary,
            }
            : null;
    }
}
