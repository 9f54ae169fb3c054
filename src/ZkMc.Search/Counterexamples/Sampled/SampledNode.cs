using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Counterexamples;

internal sealed record SampledLink(SampledNode From, SampledNode To, Segment Segment, bool Fair);

/// <summary>A state of the model and one of the automaton, which are all that equality compares.</summary>
internal sealed class SampledNode(BigInteger[] state, int q, int number)
{
    public BigInteger[] State => state;

    public int Q => q;

    public int Number => number;

    /// <summary>How it was reached, for finding rounds.</summary>
    public SampledLink? Origin { get; set; }

    public List<SampledLink> Links { get; } = [];

    public override bool Equals(object? obj) => obj is SampledNode other && q == other.Q && state.AsSpan().SequenceEqual(other.State);

    public override int GetHashCode()
    {
        var hash = q;
        foreach (var value in state)
        {
            hash = Hashing.Mix(hash, value.GetHashCode());
        }

        return hash;
    }
}
