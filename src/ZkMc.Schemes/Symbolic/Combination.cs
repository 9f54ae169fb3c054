namespace ZkMc.Schemes.Symbolic;

/// <summary>
/// The random combination of all Farkas equations (docs/internals/symbolic-scheme.md, "Disjointness"). The equation of secret polyhedron i
/// and forbidden polyhedron o weighs β^i·γ^o. In it the constant weighs 1 and column c weighs ρ^(c + 1).
/// </summary>
internal sealed class Combination
{
    private readonly SymbolicShape shape;
    private readonly Fr gamma;
    private Fr nextForbidden = Fr.One;

    /// <summary>The witness table must be in the transcript.</summary>
    public Combination(Channel channel, SymbolicShape shape)
    {
        this.shape = shape;
        CommandWeights = FrVector.Powers(channel.Challenge("beta"), shape.Commands);
        gamma = channel.Challenge("gamma");
        ColumnWeights = FrVector.Powers(channel.Challenge("rho"), shape.Width(shape.Rows));
    }

    public Fr[] CommandWeights { get; }

    /// <summary>The constant's comes first.</summary>
    public Fr[] ColumnWeights { get; }

    /// <summary>The line of the slots whose forms are public. It comes after the secret ones, and its matrix entries are β^i.</summary>
    public int PublicLine => shape.Lines;

    /// <summary>What the witness table must sum to, for this many forbidden polyhedra: every equation has −1 on its right.</summary>
    public Fr Sum(long forbidden)
    {
        var powersOfGamma = gamma == Fr.One ? forbidden : (gamma.Pow(forbidden) - Fr.One) / (gamma - Fr.One);
        return -(FrVector.Sum(CommandWeights) * powersOfGamma);
    }

    /// <summary>Hands the next property's slots of the witness table to the sink.</summary>
    /// <param name="sink">Gets the slots.</param>
    /// <param name="families">What the property's certificate forbids.</param>
    /// <param name="variables">The column at which the primed variables start in the families: padded or not.</param>
    public void AddWitnessSlots(ISlotSink sink, ForbiddenFamilies families, int variables)
    {
        AddFamily(sink, families.Initial, 0, variables);
        AddFamily(sink, families.Steps, shape.Rows, variables);
    }

    /// <summary>Hands over the slots of the model table, given how much each secret line counts in the witness table's weight F.</summary>
    public void AddModelSlots(ISlotSink sink, ReadOnlySpan<Fr> lineSums)
    {
        for (var line = 0; line < shape.Lines; line++)
        {
            foreach (var column in ColumnWeights.AsSpan(0, shape.Width(line)))
            {
                sink.Add(0, lineSums[line] * column);
            }
        }
    }

    /// <summary>How much polyhedron i counts in F: d(x_t)·β^i·eq(x_i, i), at the point x of the witness table's sumcheck.</summary>
    public Fr[] CommandsAt(TableLayout witness, Fr[] point)
    {
        var weights = Multilinear.EqTable(witness.CommandPart(point));
        FrVector.Multiply(weights, CommandWeights, weights);
        FrVector.Scale(weights, Multilinear.Evaluate(Radix.Unsigned.Weights(witness.Digits), witness.DigitPart(point)));
        return weights;
    }

    private void AddFamily(ISlotSink sink, ImmutableArray<Forbidden> family, int firstLine, int variables)
    {
        foreach (var forbidden in family)
        {
            for (var k = 0; k < shape.Rows; k++)
            {
                sink.Add(firstLine + k, nextForbidden);
            }

            // The slack multiplies the form 1.
            sink.Add(PublicLine, nextForbidden);
            foreach (var form in forbidden.Region.Forms)
            {
                sink.Add(PublicLine, nextForbidden * Weigh(form, variables));
            }

            nextForbidden *= gamma;
        }
    }

    private Fr Weigh(Form form, int variables)
    {
        var sum = Fr.From(form.Constant);
        foreach (var (column, coefficient) in form.Terms)
        {
            var weight = ColumnWeights[1 + LinearEncoding.PaddedColumn(column, variables, shape.Variables)];
            sum += coefficient.IsOne ? weight : coefficient == BigInteger.MinusOne ? -weight : Fr.From(coefficient) * weight;
        }

        return sum;
    }
}
