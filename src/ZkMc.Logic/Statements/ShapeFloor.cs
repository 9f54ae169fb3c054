namespace ZkMc.Logic;

/// <summary>The least that a proof pads each dimension to. Zero asks for nothing.</summary>
internal sealed record ShapeFloor(int Commands = 0, int Rows = 0, int Hidden = 0, int Bits = 0)
{
    /// <summary>The most that a spec may ask of <c>sealed</c>, which has no use for <c>commands</c> and <c>bits</c>.</summary>
    public static ShapeFloor MostSealed { get; } = new(Rows: 1 << 24, Hidden: 1 << 14)
    {
        Choices = 1 << 12,
        Rank = 1 << 8,
        Machine = 1 << 18,
        Certificate = 1 << 22,
    };

    public int Choices { get; init; }

    /// <summary>The length of the rank.</summary>
    public int Rank { get; init; }

    /// <summary>The rows of the machine. Under <c>sealed</c>, <see cref="Rows"/> are those of the derivation.</summary>
    public int Machine { get; init; }

    /// <summary>The rows of the certificate.</summary>
    public int Certificate { get; init; }
}
