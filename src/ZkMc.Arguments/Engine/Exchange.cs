namespace ZkMc.Arguments;

/// <summary>
/// One side of a conversation in which the prover's values stay hidden (docs/internals/table-argument.md, "Hidden values"). The prover
/// commits to rows of random pads, and sends each value plus a pad of its own. All checks then become one linear equation over committed
/// cells.
/// </summary>
internal abstract class Exchange(Channel channel)
{
    public const int PadBits = 9;

    private readonly List<(Sheet Row, List<Hidden> Pads)> padRows = [];
    private readonly List<Product> products = [];
    private readonly List<Hidden> zeros = [];

    public Channel Channel => channel;

    public Ledger Ledger { get; } = new();

    /// <param name="label">Names the message.</param>
    /// <param name="count">The number of values.</param>
    /// <param name="values">Only the prover calls it.</param>
    public Hidden[] Hide(string label, int count, Func<Fr[]> values)
    {
        var pads = NextPads(count);
        var sent = Tell(label, count, () => Masked(values(), pads));
        return [.. pads.Select((pad, i) => Ledger.Combine(sent[i], Ledger.One, -Fr.One, pad))];
    }

    public Hidden Multiply(Hidden x, Hidden y)
    {
        var z = Hide("product", 1, () => [ValueOf(x) * ValueOf(y)])[0];
        products.Add(new Product(x, y, z));
        return z;
    }

    public virtual void RequireZero(Hidden value) => zeros.Add(value);

    /// <summary>A new leaf.</summary>
    /// <param name="value">Only the prover calls it.</param>
    public abstract Hidden Leaf(Func<Fr> value);

    /// <summary>Ends the conversation. All checks hold if the leaves, under these weights by node, sum to zero.</summary>
    public (Fr[] Weights, List<RowClaim> Pads) Close()
    {
        CheckProducts();
        var kappa = channel.Challenge("kappa");
        var weights = Ledger.Expand(zeros.Aggregate((sum, zero) => (kappa * sum) + zero));
        return (weights, padRows.ConvertAll(row => new RowClaim(row.Row, [Fr.One], [.. row.Pads.ConvertAll(pad => weights[pad.Node])])));
    }

    /// <summary>Sends or receives scalars in the clear.</summary>
    protected abstract Fr[] Tell(string label, int count, Func<Fr[]> values);

    protected abstract void CommitToPads(Sheet row);

    protected virtual Fr PadAt(Sheet row, int place) => throw new InvalidOperationException("Only the prover knows a pad.");

    protected virtual Fr ValueOf(Hidden value) => throw new InvalidOperationException("Only the prover knows a hidden value.");

    /// <summary>With f = b + e·x for a fresh pad b, f·y = b·y + e·z is linear, and holds for a random e only if z = x·y.</summary>
    private void CheckProducts()
    {
        var (masks, gamma) = (NextPads(products.Count), FrVector.Powers(channel.Challenge("gamma"), products.Count));
        var crossed = Hide("cross term", 1, () => [CrossTerm(masks, gamma)])[0];
        var e = channel.Challenge("e");
        var masked = products.Select((product, i) => masks[i] + (e * product.X)).ToArray();
        var f = Tell("factors", products.Count, () => Array.ConvertAll(masked, ValueOf));
        for (var i = 0; i < products.Count; i++)
        {
            RequireZero(masked[i] - (f[i] * Ledger.One));
            crossed += gamma[i] * ((e * products[i].Z) - (f[i] * products[i].Y));
        }

        RequireZero(crossed);
    }

    private Fr CrossTerm(Hidden[] masks, Fr[] gamma)
    {
        var sum = Fr.Zero;
        for (var i = 0; i < masks.Length; i++)
        {
            sum += gamma[i] * ValueOf(masks[i]) * ValueOf(products[i].Y);
        }

        return sum;
    }

    private Fr[] Masked(Fr[] values, Hidden[] pads)
    {
        var masked = Array.ConvertAll(pads, ValueOf);
        FrVector.MultiplyAdd(masked, Fr.One, values);
        return masked;
    }

    private Hidden[] NextPads(int count)
    {
        var pads = new Hidden[count];
        for (var i = 0; i < count; i++)
        {
            if (padRows.Count == 0 || padRows[^1].Pads.Count == 1 << PadBits)
            {
                padRows.Add((new Sheet(1, PadBits, PadBits), []));
                CommitToPads(padRows[^1].Row);
            }

            var (row, used) = padRows[^1];
            used.Add(pads[i] = Leaf(() => PadAt(row, used.Count)));
        }

        return pads;
    }

    private sealed record Product(Hidden X, Hidden Y, Hidden Z);
}

/// <summary>The sum of a sheet's cells, in which each counts by its row's weight times its place's. Missing places count 0.</summary>
internal sealed record RowClaim(Sheet Sheet, Fr[] OfRows, Fr[] OfPlaces);
