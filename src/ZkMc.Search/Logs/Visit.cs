using ZkMc.Search.Traces;

namespace ZkMc.Search.Logs;

/// <summary>States in which the model can be at some row of a log, and how it gets there.</summary>
/// <param name="parent">Null for initial states.</param>
/// <param name="link">Leads here from there.</param>
/// <param name="isWaiting">Whether the parent is at the same row.</param>
internal sealed class Visit(Visit? parent, Link link, bool isWaiting)
{
    /// <summary>The link's target, or what of it is new. It has the same places.</summary>
    public StateSet States { get; set; } = link.Target.States;

    public bool IsWaiting => isWaiting;

    /// <summary>The single steps at this row since the model came to it, or last took a repeat.</summary>
    public int Strides { get; } = isWaiting && link is Link.Step ? parent!.Strides + 1 : 0;

    /// <summary>A run to the state at a place, from its end backwards: each segment, the state before it, and whether it waits.</summary>
    public IEnumerable<(Segment Segment, BigInteger[] Before, bool IsWaiting)> Backwards(BigInteger[] place)
    {
        var after = States.At(place);
        for (var visit = this; visit.Parent is { } earlier; visit = earlier)
        {
            var source = visit.Link.Target.SourcePlace(place);
            place = source[..earlier.States.Axes.Length];
            var before = earlier.States.At(place);
            Segment segment = visit.Link is Link.Rounds rounds
                ? new Repeat(rounds.Body, source[^1])
                : ((Link.Step)visit.Link).Between(before, after);
            yield return (segment, after = before, visit.IsWaiting);
        }
    }

    private Visit? Parent => parent;

    private Link Link => link;
}
