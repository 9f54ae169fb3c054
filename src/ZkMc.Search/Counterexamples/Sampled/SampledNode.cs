using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Counterexamples;

internal sealed record SampledLink(SampledNode From, SampledNode To, Segment Segment, bool Fair);

/// <summary>A state of the model and a phase, which are all that equality compares.</summary>
internal sealed class SampledNode(BigInteger[] state, Phase phase, int number)
{
    public BigInteger[] State => state;

    public Phase Phase => phase;

    public int Q => phase.Q;

    public int Number => number;

    /// <summary>How it was reached, for finding rounds.</summary>
    public SampledLink? Origin { get; set; }

    public List<SampledLink> Links { get; } = [];

    public override bool Equals(object? obj) =>
        obj is SampledNode other && phase == other.Phase && state.AsSpan().SequenceEqual(other.State);

    public override int GetHashCode()
    {
        var hash = Hashing.Mix(phase.Q, phase.Stage);
        foreach (var value in state)
        {
            hash = Hashing.Mix(hash, value.GetHashCode());
        }

        return hash;
    }
}
