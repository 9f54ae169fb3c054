namespace ZkMc.Arguments;

/// <summary>One side's view of a proof. Every message passes through it, so none can miss the transcript.</summary>
internal abstract class Channel
{
    protected Channel(ReadOnlySpan<byte> preamble)
    {
        Transcript = new Transcript("zkmc proof v1");
        Transcript.Append("preamble", preamble);
    }

    protected Transcript Transcript { get; }

    /// <summary>A simulator replaces this, as it may program the oracle.</summary>
    public virtual Fr Challenge(string label) => Transcript.Challenge(label);

    public Fr[] Challenges(string label, int count) => [.. Enumerable.Range(0, count).Select(_ => Challenge(label))];
}
