namespace ZkMc.Arguments;

/// <summary>The secrets behind the commitment ⟦v⟧ = Value·U + Blind·H. Sums and multiples follow those of the commitments.</summary>
internal readonly record struct Opened(Fr Value, Fr Blind)
{
    private static readonly FixedBase U = new(Generators.U, 256);

    public static FixedBase H { get; } = new(Generators.H, 2_048);

    public static Opened Hidden(Fr value) => new(value, Fr.Random());

    public static Opened Hidden(ProverChannel channel, Fr value) => new(value, channel.Random(1)[0]);

    public static Opened Public(Fr value) => new(value, Fr.Zero);

    public static Opened operator +(Opened a, Opened b) => new(a.Value + b.Value, a.Blind + b.Blind);

    public static Opened operator -(Opened a, Opened b) => new(a.Value - b.Value, a.Blind - b.Blind);

    public static Opened operator *(Fr factor, Opened a) => new(factor * a.Value, factor * a.Blind);

    /// <summary>Sends the commitments as one message.</summary>
    public static void Send(ProverChannel channel, string label, params ReadOnlySpan<Opened> values)
    {
        var points = new G1[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            points[i] = values[i].Commit();
        }

        channel.Send(label, G1.Normalize(points));
    }

    public G1 Commit() => U.Multiply(Value) + H.Multiply(Blind);
}
