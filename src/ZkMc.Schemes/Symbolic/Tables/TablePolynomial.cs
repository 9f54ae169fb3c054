namespace ZkMc.Schemes.Symbolic;

/// <summary>eq(τ, ·)·T·(1 − T) + α·weight·T for a table T, as its variables are bound from the lowest up.</summary>
internal sealed class TablePolynomial
{
    private readonly TableLayout layout;
    private readonly TableWeights weights;
    private readonly Fr[] tau;
    private readonly Fr alpha;
    private readonly SplitEq eqOfRest;
    private SparseCells[] parts;
    private WeightTerm weightTerm;
    private Fr eqOfBound = Fr.One;
    private int bound;

    public TablePolynomial(CommittedTable table, TableWeights weights, Fr[] tau, Fr alpha)
    {
        (layout, this.weights, this.tau, this.alpha) = (table.Layout, weights, tau, alpha);
        eqOfRest = new SplitEq(tau);
        parts = SparseCells.Split(table);
        weightTerm = WeightTerm.OverDigits(layout, weights, parts);
    }

    /// <summary>T's extension at the point, once every variable is bound.</summary>
    public Fr Value => FrVector.Sum(parts[0].Values);

    /// <summary>The weights' extension at the point, once every variable is bound.</summary>
    public Fr Weight => weightTerm.Weights[0];

    /// <summary>The coefficients of X^0, X^2 and X^3 when the lowest free variable is X and the others are summed over.</summary>
    public Fr[] NextRound()
    {
        eqOfRest.DropLowestBit();
        var terms = new Quadratic[parts.Length];
        Parallelism.For(parts.Length, p => terms[p] = parts[p].BitTerm(eqOfRest));
        var bits = default(Quadratic);
        foreach (var term in terms)
        {
            bits += term;
        }

        // The factor of eq that belongs to X and to the bound variables is a + b·X.
        var a = eqOfBound * (Fr.One - tau[bound]);
        var b = (eqOfBound * tau[bound]) - a;
        var linear = weightTerm.Round();
        return [(a * bits.C0) + (alpha * linear.C0), (a * bits.C2) + (b * bits.C1) + (alpha * linear.C2), b * bits.C2];
    }

    public void Bind(Fr x)
    {
        eqOfBound *= Multilinear.Eq([tau[bound++]], [x]);
        Parallelism.For(parts.Length, p => parts[p].Bind(x));
        weightTerm.Bind(x);
        if (bound == layout.DigitBits)
        {
            weightTerm = weightTerm.OverCommands(layout, weights, parts);
        }

        if (bound == layout.DigitBits + layout.CommandBits)
        {
            parts = [SparseCells.Join(parts)];
            weightTerm = weightTerm.OverSlots(weights, parts[0]);
        }
    }
}
