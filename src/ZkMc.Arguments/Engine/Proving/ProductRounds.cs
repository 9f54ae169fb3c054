namespace ZkMc.Arguments;

/// <summary>The rounds of a sumcheck on Σ_k ⟨left_k, right_k⟩, from the highest variable down. Short vectors end in zeros.</summary>
internal sealed class ProductRounds(List<Fr[]> left, List<Fr[]> right, int length)
{
    private readonly Fr[][] vectors = [.. left.Concat(right).Select(vector => (Fr[])[.. vector, .. new Fr[length - vector.Length]])];
    private readonly int pairs = left.Count;
    private int half = length / 2;

    /// <summary>c_0 and c_2. It leaves each upper half as its difference from the lower.</summary>
    public Fr[] Round()
    {
        foreach (var vector in vectors)
        {
            for (var i = 0; i < half; i++)
            {
                vector[half + i] -= vector[i];
            }
        }

        return [Sum(0), Sum(half)];
    }

    public void Bind(Fr x)
    {
        foreach (var vector in vectors)
        {
            FrVector.MultiplyAdd(vector.AsSpan(0, half), x, vector.AsSpan(half, half));
        }

        half /= 2;
    }

    /// <summary>After the last round.</summary>
    public Fr RightAtPoint(int k) => vectors[pairs + k][0];

    private Fr Sum(int start)
    {
        var sum = Fr.Zero;
        for (var k = 0; k < pairs; k++)
        {
            sum += FrVector.InnerProduct(vectors[k].AsSpan(start, half), vectors[pairs + k].AsSpan(start, half));
        }

        return sum;
    }
}
