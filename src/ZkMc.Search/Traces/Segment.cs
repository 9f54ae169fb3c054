using ZkMc.Logic;

namespace ZkMc.Search.Traces;

/// <summary>A stretch of a run, given by what it adds to each variable.</summary>
internal abstract class Segment(BigInteger[] change, BigInteger steps)
{
    public ReadOnlySpan<BigInteger> Change => change;

    public BigInteger Steps => steps;

    public abstract Command? LastCommand { get; }

    public static BigInteger StepsOf(ImmutableArray<Segment> segments)
    {
        var sum = BigInteger.Zero;
        foreach (var segment in segments)
        {
            sum += segment.Steps;
        }

        return sum;
    }

    /// <summary>Each move once, with the state that it starts from in the first round of every repeat around it.</summary>
    public static IEnumerable<(BigInteger[] From, Move Move)> FirstRounds(BigInteger[] state, ImmutableArray<Segment> segments)
    {
        foreach (var segment in segments)
        {
            foreach (var step in segment is Repeat repeat ? FirstRounds(state, repeat.Body) : [(state, (Move)segment)])
            {
                yield return step;
            }

            state = segment.After(state);
        }
    }

    /// <summary>A measure of the work that a sweep over them takes.</summary>
    public static long SizeOf(ImmutableArray<Segment> segments) => segments.Sum(s => s is Repeat repeat ? 2 * SizeOf(repeat.Body) : 1);

    /// <summary>The state that it leads to from this one.</summary>
    public BigInteger[] After(ReadOnlySpan<BigInteger> state) => Vectors.Add(state, change, BigInteger.One);

    public abstract bool IsSameAs(Segment other);
}

/// <summary>One step.</summary>
internal sealed class Move(Command? command, BigInteger[] change) : Segment(change, BigInteger.One)
{
    /// <summary>Null for the stuttering step of a state with no enabled command, unless the model has an idle one.</summary>
    public Command? Command => command;

    public override Command? LastCommand => command;

    public static Move Between(ReadOnlySpan<BigInteger> from, Command? command, ReadOnlySpan<BigInteger> to) =>
        new(command, Vectors.Add(to, from, BigInteger.MinusOne));

    public override bool IsSameAs(Segment other) =>
        other is Move move && ReferenceEquals(command, move.Command) && Change.SequenceEqual(move.Change);
}

/// <summary>Rounds of the same steps with the same changes. The property's conditions read the same in every round.</summary>
internal sealed class Repeat : Segment
{
    private readonly BigInteger[] round;

    public Repeat(ImmutableArray<Segment> body, BigInteger times)
        : this(body, times, Vectors.Sum(body))
    {
    }

    private Repeat(ImmutableArray<Segment> body, BigInteger times, BigInteger[] round)
        : base(Vectors.Add(new BigInteger[round.Length], round, times), StepsOf(body) * times)
    {
        (Body, Times, this.round) = (body, times, round);
    }

    public ImmutableArray<Segment> Body { get; }

    public BigInteger Times { get; }

    public override Command? LastCommand => Body[^1].LastCommand;

    /// <summary>What one round adds.</summary>
    public ReadOnlySpan<BigInteger> Round => round;

    public override bool IsSameAs(Segment other) =>
        other is Repeat repeat && Times == repeat.Times && Body.SequenceEqual(repeat.Body, (a, b) => a.IsSameAs(b));
}
