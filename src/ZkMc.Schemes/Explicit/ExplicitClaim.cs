namespace ZkMc.Schemes.Explicit;

/// <summary>
/// What a proof says in the clear about one property: a certificate or else a table, and the sizes of its bad sets.
/// A verifier recounts those; they are there for <c>inspect</c>, which has no automaton to count with.
/// </summary>
internal sealed record ExplicitClaim(Certificate? Certificate, RankTable? Table, int BadInitial, int BadSteps)
{
    /// <summary>The size of the union of all properties' bad steps.</summary>
    public int BadStepsOfAll { get; init; }

    public static ExplicitClaim Decode(ReadOnlyMemory<byte> bytes, StateSpace space)
    {
        var reader = new ByteReader(bytes);
        var (initial, steps, stepsOfAll) = (Size(space.Count), Size(space.PairCount), Size(space.PairCount));
        var claim = reader.Flag()
            ? new ExplicitClaim(null, RankTable.Read(reader, space.Count), initial, steps)
            : new ExplicitClaim(CertificateCodec.Read(reader, space.Variables.Length), null, initial, steps);
        reader.End();
        return claim with { BadStepsOfAll = stepsOfAll };

        int Size(int whole) => reader.Choice(whole + 1, "the size of a bad set");
    }

    public byte[] Encode(Property property)
    {
        var writer = new ByteWriter();
        writer.Number(BadInitial);
        writer.Number(BadSteps);
        writer.Number(BadStepsOfAll);
        writer.Flag(Certificate is null);
        if (Certificate is not null)
        {
            CertificateCodec.Write(writer, Certificate, property);
        }
        else
        {
            Table!.Write(writer);
        }

        return writer.ToArray();
    }

    public PropertyDescription Describe(string name, StateSpace space, TableText text) => new(name, Certificate, [
        new Fact("badInitial", "states ruled out as initial", BadInitial),
        new Fact("badSteps", "pairs ruled out as steps", BadSteps),
        new Fact("possiblePairs", "pairs left possible", space.PairCount - BadSteps),
        new Fact("possiblePairsOverall", "pairs left possible by all properties together", space.PairCount - BadStepsOfAll),
    ])
    {
        Details = Table is null ? [] : text.Lines(Table),
    };
}
