using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search;

/// <summary>Why a trace's last state must not be reached.</summary>
/// <param name="At">The command that leaves the range, or the term that faults.</param>
/// <param name="Message">One sentence, which names the variable, its value and the command. It is as secret as the trace.</param>
/// <param name="Variable">Null for a <see cref="Fault"/>, and so are the value and the command.</param>
/// <param name="Value">The value outside the range.</param>
/// <param name="Command">What assigned it.</param>
internal sealed record RangeError(
    SourceSpan At, string Message, Variable? Variable = null, BigInteger? Value = null, Command? Command = null)
{
    /// <inheritdoc cref="Fault.Summary"/>
    public string? Summary { get; init; }
}

/// <summary>A run of a model. It shows hidden variables and the model's commands, so it is secret.</summary>
/// <param name="Variables">All of the model's.</param>
/// <param name="Start">An initial state.</param>
/// <param name="Prefix">The steps from there.</param>
/// <param name="Loop">
/// Steps that repeat for ever. They lead back to the end of the prefix, unless the trace <see cref="Drifts"/>. Empty for a bad prefix
/// or a range error.
/// </param>
internal sealed record Trace(
    ImmutableArray<Variable> Variables, ImmutableArray<BigInteger> Start, ImmutableArray<Segment> Prefix, ImmutableArray<Segment> Loop)
{
    /// <summary>Set if the last state is out of range or has a fault.</summary>
    public RangeError? RangeError { get; init; }

    /// <summary>Whether it is the run that a property <see cref="Property.AsksForRun"/>, and no counterexample.</summary>
    public bool IsAskedFor { get; init; }

    /// <summary>Whether the model has <c>fair</c> groups and the trace a loop, which is then fair to each.</summary>
    public bool ServesGroups { get; init; }

    /// <summary>Set if the loop starves a command.</summary>
    public FairnessAdvice? Fairness { get; init; }

    /// <summary>Whether each round of the loop adds to some variable, so that no state repeats.</summary>
    public bool Drifts => Drift().Any();

    /// <summary>The index of the state that the loop starts at.</summary>
    public BigInteger? LoopStart => Loop.IsEmpty ? null : Segment.StepsOf(Prefix);

    /// <summary>The number of states, which may be astronomical.</summary>
    public BigInteger Length => Segment.StepsOf(Prefix) + (Loop.IsEmpty ? BigInteger.One : Segment.StepsOf(Loop));

    /// <summary>What the prefix ends with.</summary>
    public Command? LastCommand => Prefix.IsEmpty ? null : Prefix[^1].LastCommand;

    public BigInteger[] EndOfPrefix() => Vectors.After(Start.AsSpan(), Prefix);

    /// <summary>The variables that a round of the loop does not bring back, with what it adds to each.</summary>
    public IEnumerable<(Variable Variable, BigInteger Amount)> Drift() =>
        Loop.IsEmpty ? [] : Variables.Zip(Vectors.Sum(Loop)).Where(pair => !pair.Second.IsZero);

    /// <summary>Every step of the prefix and of one turn of the loop, lazily.</summary>
    public IEnumerable<Move> Moves() => Unroll([.. Prefix, .. Loop]);

    /// <summary>All <see cref="Length"/> states, lazily.</summary>
    public IEnumerable<BigInteger[]> States()
    {
        var state = Start.ToArray();
        foreach (var move in Moves())
        {
            yield return state;
            state = move.After(state);
        }

        if (Loop.IsEmpty)
        {
            yield return state;
        }
    }

    private static IEnumerable<Move> Unroll(ImmutableArray<Segment> segments)
    {
        foreach (var segment in segments)
        {
            if (segment is not Repeat repeat)
            {
                yield return (Move)segment;
                continue;
            }

            for (var round = BigInteger.Zero; round < repeat.Times; round++)
            {
                foreach (var move in Unroll(repeat.Body))
                {
                    yield return move;
                }
            }
        }
    }
}
