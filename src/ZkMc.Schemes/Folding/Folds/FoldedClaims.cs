namespace ZkMc.Schemes.Folding;

/// <summary>
/// What is left to prove once r is drawn. Each step is linear, so the prover runs it on openings and the verifier on commitments.
/// </summary>
internal sealed class FoldedClaims<T>(ObligationTable table, Family<T> model, FoldInputs<T> inputs, Fr r, Func<T[], Fr[], T> combine)
{
    private readonly Fr[] powers = FrVector.Powers(r, (2 * table.Batches[0].Schedule.C[^1]) + 1);

    /// <summary>For each batch, A*·λ* = α*_A and b*·λ* = β*.</summary>
    public Product<T>[] SecretProducts() => [.. table.Batches.SelectMany<Batch, Product<T>>(batch =>
    {
        var lambda = Operand(batch, i => inputs.Lambda[i]);
        return
        [
            new(Operand(batch, i => model.A[table.CommandOf(i)]), lambda, Result(batch, inputs.Alpha, inputs.Cross.A)),
            new(Operand(batch, i => model.B[table.CommandOf(i)]), lambda, Result(batch, inputs.Beta, inputs.Cross.B)),
        ];
    })];

    /// <summary>For each batch, G*·μ* = α*_G and h*·μ* = γ*. The same α_i are in α*_A, which ties the two sides together.</summary>
    public Preimage<T>[] PublicProducts(Func<int, Dual> forbidden) => Array.ConvertAll(table.Batches, batch => new Preimage<T>(
        Operand(batch, i => inputs.Mu[i]),
        new Image<T>(Map(batch, table.Shape.Family.Columns, o => forbidden(o).Matrix), Result(batch, inputs.Alpha, inputs.Cross.G)),
        new Image<T>(Map(batch, 1, o => forbidden(o).Vector), Result(batch, inputs.Gamma, inputs.Cross.H))));

    /// <summary>Every λ_i, μ_i and δ_i = β_i + γ_i − 1. Ranges do not survive a fold, so these are the unfolded ones.</summary>
    public T[] NonNegative(T one)
    {
        Fr[] signs = [Fr.One, Fr.One, -Fr.One];
        return [.. inputs.Lambda, .. inputs.Mu, .. inputs.Beta.Select((beta, i) => combine([beta, inputs.Gamma[i], one], signs))];
    }

    /// <summary>Σ r^(c_i)·x_i.</summary>
    private T Operand(Batch batch, Func<int, T> x) =>
        combine([.. Enumerable.Range(batch.Start, batch.Count).Select(x)], Array.ConvertAll(batch.Schedule.C, c => powers[c]));

    /// <summary>Σ r^(2·c_i)·y_i + Σ r^k·C_k.</summary>
    private T Result(Batch batch, T[] y, T[] cross) => combine(
        [.. y.AsSpan(batch.Start, batch.Count), .. cross.AsSpan(batch.CrossStart, batch.Schedule.K.Length)],
        [.. batch.Schedule.C.Select(c => powers[2 * c]), .. batch.Schedule.K.Select(k => powers[k])]);

    /// <summary>x ↦ Σ r^(c_i)·M_i·x. Neighbouring obligations share their public matrix, which is applied once for them all.</summary>
    private Func<Fr[], Fr[]> Map(Batch batch, int rows, Func<int, SparseMatrix> matrix) => x =>
    {
        var (sum, weight) = (new Fr[rows], Fr.Zero);
        for (var i = 0; i < batch.Count; i++)
        {
            weight += powers[batch.Schedule.C[i]];
            var forbidden = table.ForbiddenOf(batch.Start + i);
            if (i == batch.Count - 1 || table.ForbiddenOf(batch.Start + i + 1) != forbidden)
            {
                FrVector.MultiplyAdd(sum, weight, matrix(forbidden).Times(x));
                weight = Fr.Zero;
            }
        }

        return sum;
    };
}
