namespace ZkMc.Circuits;

/// <summary>
/// Advice to whoever writes a derivation: a wire equals the value of the case that holds, or <paramref name="Otherwise"/> if none does.
/// That is null if some case always holds. Nothing believes the advice.
/// </summary>
internal sealed record Selection(int Wire, ImmutableArray<Alternative> Cases, Form? Otherwise = null)
{
    public Selection Rename(int[] map) => new(
        map[Wire],
        [.. Cases.Select(c => new Alternative(c.When.Rename(map), Wires.Rename(c.Value, map)))],
        Otherwise is null ? null : Wires.Rename(Otherwise, map));
}

internal sealed record Alternative(Literal When, Form Value);
