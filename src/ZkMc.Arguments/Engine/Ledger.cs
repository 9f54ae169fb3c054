namespace ZkMc.Arguments;

/// <summary>A value that the verifier knows only as a public linear function of committed cells.</summary>
internal sealed record Hidden(Ledger Ledger, int Node)
{
    public static Hidden operator +(Hidden a, Hidden b) => a.Ledger.Combine(Fr.One, a, Fr.One, b);

    public static Hidden operator -(Hidden a, Hidden b) => a.Ledger.Combine(Fr.One, a, -Fr.One, b);

    public static Hidden operator *(Fr factor, Hidden a) => a.Ledger.Combine(factor, a, Fr.Zero, a);
}

/// <summary>Records how each hidden value follows from earlier ones, down to the leaves. Leaf 0 is the constant 1.</summary>
internal sealed class Ledger
{
    private readonly List<(Fr A, int Left, Fr B, int Right)?> nodes = [null];

    public Hidden One => new(this, 0);

    public Hidden Leaf() => Add(null);

    public Hidden Combine(Fr a, Hidden left, Fr b, Hidden right) => Add((a, left.Node, b, right.Node));

    /// <summary>Extends the values of the first nodes up to this one. Each leaf's must have been added when the leaf was.</summary>
    public void Evaluate(List<Fr> values, int count)
    {
        while (values.Count < count)
        {
            var (a, left, b, right) = nodes[values.Count]!.Value;
            values.Add((a * values[left]) + (b * values[right]));
        }
    }

    /// <summary>The coefficient of each leaf in a value, by node.</summary>
    public Fr[] Expand(Hidden value)
    {
        var weights = new Fr[nodes.Count];
        weights[value.Node] = Fr.One;
        for (var node = value.Node; node > 0; node--)
        {
            if (nodes[node] is var (a, left, b, right))
            {
                weights[left] += a * weights[node];
                weights[right] += b * weights[node];
            }
        }

        return weights;
    }

    private Hidden Add((Fr, int, Fr, int)? node)
    {
        nodes.Add(node);
        return new Hidden(this, nodes.Count - 1);
    }
}
